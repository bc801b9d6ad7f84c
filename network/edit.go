package network

import "github.com/paulmach/orb"

// An Op is a kind of edit.
type Op string

// The operations of [Network.Apply].
const (
	OpInsert    Op = "insert"
	OpDelete    Op = "delete"
	OpReweight  Op = "reweight"
	OpConnected Op = "connected"
	OpUndo      Op = "undo"
	OpClose     Op = "close"
	OpRoute     Op = "route"

	// OpReopen puts back what deletes and closes have taken, at any later time, of the features with
	// an id or else of the edge with it. Each edge has its old id, weight and properties, wins the
	// same ties, and joins what it joined before. Edges that others were split for stay split.
	//
	// A road that was inserted meanwhile joins it by the rules of [Network.Insert], which may split or
	// extend either; the edge then gives way to others with new numbers. No two junctions are fused, and
	// a twin that was inserted meanwhile stays a road of its own.
	//
	// It is an [ErrBadEdit] if all of the road is open, unless that has merged twins, of which a table
	// may list both. So it is if the edge closed a gap at an end that has since snapped elsewhere. It is an
	// [ErrIDInUse] while a later road has the feature's id; if that has gone too, the id means the later
	// one. Of the deleted edges of inserted roads, the network remembers the latest 1,000, or as many as
	// the build had lines if that is more. An older one is an [ErrUnknownID].
	//
	// It costs what inserting the feature would, amortized, and O(k log k) for the k removed edges that
	// have had its id. The first one indexes all the removed edges.
	OpReopen Op = "reopen"
)

// IsQuery reports whether the operation only asks, and leaves nothing to undo.
func (op Op) IsQuery() bool { return op == OpConnected || op == OpRoute }

// An Edit is one step of an edit log.
type Edit struct {
	Op Op
	// Feature is what OpInsert adds. OpDelete, OpReopen and OpReweight use only its
	// name, found from ID and Properties by the rule of [Options.ID].
	Feature Feature
	// Weight is needed by OpReweight. Without it, OpInsert weighs the feature
	// like those of the build.
	Weight *float64
	// From and To are the points of OpConnected and OpRoute.
	From, To orb.Point
	// FromNode and ToNode, if set, are ids of [Options.Nodes] to use in their place.
	FromNode, ToNode string
	// Area and Where say what OpClose removes; see [Network.CloseArea]. The name
	// of Feature, if it has one, becomes the ID of the result.
	Area  orb.MultiPolygon
	Where Filter
}

// A Result says what an edit did.
type Result struct {
	Op         Op
	ID         string  // the feature or edge edited; for OpUndo, that of the edit taken back; "" for a query
	Weight     float64 // of the forest, afterwards
	Delta      float64 // Weight less what it was before
	Components int
	// Entered and Left are the net change to the forest, in the order in which
	// the edges were made. A split forest edge leaves, and its pieces may enter.
	Entered, Left []EdgeID
	// Connection is the answer to OpConnected, and gives the two ends of OpRoute.
	Connection Connection
	// Route is the answer to OpRoute.
	Route Route
	// TravelUnit is [Summary.TravelUnit], if there is a route.
	TravelUnit string
	// Closed counts the edges that OpClose removed. [Network.LastRemoved] lists them.
	Closed int
}

// A Connection says whether the roads nearest to two points are connected.
type Connection struct {
	Connected bool
	// From and To are the junctions at the nearer end of each.
	From, To orb.Point
	// FromNode and ToNode are their ids under [Options.Nodes].
	FromNode, ToNode string
	// FromDistance and ToDistance are how far each point is from its junction, in the unit of length.
	FromDistance, ToDistance float64
	// FromClosed and ToClosed are the edge at each point if a close has removed it, and are zero if it is open.
	FromClosed, ToClosed EdgeID
	// FromClosedName and ToClosedName are the names of those roads, as in [Edge.Name].
	FromClosedName, ToClosedName string
}
