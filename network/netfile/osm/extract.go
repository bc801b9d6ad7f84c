package osm

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile/internal/format"
)

const defaultKey = "highway"

// An extract gathers the batches of a file, and at its end makes features of them.
type extract struct {
	in *format.Input
	selection
	condition string // as the user gave it

	chosen      []element
	index       map[elementID]int // into chosen
	leftOut     int
	nodes, ways spool
	hasRoads    bool
	allowance   format.Allowance
}

type elementID struct {
	kind kind
	id   int64
}

func newExtract(in *format.Input) (*extract, error) {
	x := &extract{in: in, index: map[elementID]int{}, condition: in.Layer}
	switch {
	case in.Want == format.Edits:
		x.condition = cmp.Or(in.Layer, "op")
	case in.Want == format.Nodes && in.Layer == "" && !in.Options.FromPoints:
		x.places, x.points, x.everyNode = true, true, true
	case in.Want != format.Lines:
		// Among points to be joined, an outline is counted as skipped, and does not go missing unseen.
		x.places, x.points, x.polygons = true, in.Points, in.Polygons || in.Options.FromPoints
	case in.Layer != "":
		return nil, errors.New("an OpenStreetMap file has no layers; --ways KEY picks its ways by a tag, such as railway")
	default:
		x.condition, x.where = cmp.Or(in.Ways, defaultKey), in.Where
	}
	if x.condition == "" {
		return x, nil
	}
	filter, err := network.ParseFilter(x.condition)
	if err != nil {
		return nil, err
	}
	// A place with building=no is no building, but a bare key takes every way that has it.
	if x.key = filter.Properties()[0]; x.places || x.key != x.condition {
		x.filter = filter
	}
	return x, nil
}

func (x *extract) close() {
	x.nodes.close()
	x.ways.close()
}

// newBatch may be called from any goroutine.
func (x *extract) newBatch() *batch { return &batch{selection: &x.selection, keep: x.keep} }

// keep counts memory that is about to be taken. It may be called from any goroutine.
func (x *extract) keep(bytes int64) error { return x.allowance.Keep(bytes, x.in.Stored()) }

// add takes the next batch.
func (x *extract) add(b *batch) error {
	x.hasRoads = x.hasRoads || b.hasRoads
	if x.key == "" && x.hasRoads {
		return nil // finish will refuse the file.
	}
	if err := x.keep(int64(len(b.nodes) + len(b.ways))); err != nil {
		return err
	}
	for _, e := range b.chosen {
		// Overpass can repeat an element, and so can files that were put together.
		if i, repeated := x.index[elementID{e.kind, e.id}]; !repeated {
			x.index[elementID{e.kind, e.id}], x.chosen = len(x.chosen), append(x.chosen, e)
		} else if len(e.nodes)+len(e.positions)+len(e.members) > 0 {
			x.chosen[i] = e
		}
	}
	for _, e := range b.leftOut {
		x.leftOut++
		if err := x.in.Emit(&format.Record{ID: strconv.FormatInt(e.id, 10), Properties: e.properties, LeftOut: true}); err != nil {
			return err
		}
	}
	return errors.Join(x.nodes.add(b.nodes), x.ways.add(b.ways))
}

func (x *extract) finish() error {
	x.index = nil
	switch found := len(x.chosen)+x.leftOut > 0; {
	case x.key == "" && x.hasRoads:
		return fmt.Errorf("this is a whole map; give the tag of the places to take, such as building or amenity=school, with %s", x.in.LayerHint)
	case !found && x.in.Want == format.Lines:
		return fmt.Errorf("no way has the tag %q; --ways KEY names another, such as railway, waterway or power", x.condition)
	case !found && x.key != "":
		return fmt.Errorf("nothing that can be used here has the tag %q", x.condition)
	}
	if err := x.findMembers(); err != nil {
		return err
	}
	table, err := x.findNodes()
	switch {
	case err != nil:
		return err
	case x.places:
		return x.emitPlaces()
	}
	return x.emitWays(table)
}

// paths returns those of the chosen ways, and of the members of the chosen relations.
func (x *extract) paths() (paths []*path) {
	for i := range x.chosen {
		e := &x.chosen[i]
		paths = append(paths, &e.path)
		for j := range e.members {
			paths = append(paths, &e.members[j].path)
		}
	}
	return paths
}

// findMembers gives the members of relations their nodes.
func (x *extract) findMembers() (err error) {
	needed := map[int64][]*member{}
	for _, e := range x.chosen {
		for i := range e.members {
			if m := &e.members[i]; len(m.positions) == 0 {
				needed[m.way] = append(needed[m.way], m)
			}
		}
	}
	if len(needed) == 0 {
		return nil
	}
	var nodes []int64
	spoolErr := x.ways.each(func(chunk []byte) {
		for list := (message{rest: chunk}); list.more() && err == nil; {
			id, count := list.signed(), list.varint()
			nodes = nodes[:0]
			for last := int64(0); uint64(len(nodes)) < count && list.more(); {
				last += list.signed()
				nodes = append(nodes, last)
			}
			for _, m := range needed[id] {
				if err = x.keep(32 * int64(len(nodes))); err == nil {
					m.nodes = slices.Clone(nodes)
				}
			}
		}
	})
	return cmp.Or(spoolErr, err)
}

// A nodeTable has the nodes that the chosen elements use.
type nodeTable struct {
	ids       []int64 // in order
	positions []position
}

// find returns the place of an id, or of the next above it. Ids mostly come in
// order, so it first looks at the place that it is given, and the one after.
func (t *nodeTable) find(id int64, near int) (int, bool) {
	for i := near; i <= min(near+1, len(t.ids)); i++ {
		if (i == 0 || t.ids[i-1] < id) && (i == len(t.ids) || id <= t.ids[i]) {
			return i, i < len(t.ids) && t.ids[i] == id
		}
	}
	return slices.BinarySearch(t.ids, id)
}

// findNodes gives every path its positions.
func (x *extract) findNodes() (*nodeTable, error) {
	t, paths := &nodeTable{}, x.paths()
	for _, p := range paths {
		t.ids = append(t.ids, p.nodes...)
	}
	slices.Sort(t.ids)
	t.ids = slices.Compact(t.ids)
	t.positions = slices.Repeat([]position{nowhere}, len(t.ids))
	i, found := 0, false
	err := x.nodes.each(func(chunk []byte) {
		var id, lon, lat int64
		for list := (message{rest: chunk}); list.more(); {
			id, lon, lat = id+list.signed(), lon+list.signed(), lat+list.signed()
			if i, found = t.find(id, i); found {
				t.positions[i] = position{int32(lon), int32(lat)}
			}
		}
	})
	x.close()
	for _, p := range paths {
		if len(p.positions) == 0 {
			p.positions = slices.Repeat([]position{nowhere}, len(p.nodes))
		}
		if len(p.positions) != len(p.nodes) {
			p.nodes = nil // Overpass has left out some or all of the ids.
		}
		for j, id := range p.nodes {
			if i, _ = t.find(id, i); p.positions[j] == nowhere {
				p.positions[j] = t.positions[i]
			} else {
				t.positions[i] = p.positions[j]
			}
		}
	}
	return t, err
}
