package netfile

// Every position that is read for a network, but for those of its own first layer, comes into its system here.

import (
	"bytes"
	"slices"
	"strconv"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/internal/area"
	"github.com/planemsf/planemsf/network/internal/crs"
	"github.com/planemsf/planemsf/network/internal/geodesy"
	"github.com/planemsf/planemsf/network/internal/props"
	"github.com/planemsf/planemsf/network/internal/snapshot"
	"github.com/planemsf/planemsf/network/netfile/internal/format"
)

// A target is the network that a file is read for.
type target interface {
	// owns reports whether a record belongs to the layer whose system is the network's.
	owns(r *format.Record) bool
	// frameFor returns the network's system, before a further layer is brought into it.
	frameFor(l crs.Layer) (*crs.Frame, error)
}

// built is the target of sites, areas and edits.
type built struct{ *network.Network }

func (built) owns(*format.Record) bool                 { return false }
func (n built) frameFor(crs.Layer) (*crs.Frame, error) { return crs.Of(n.Network), nil }

// A reprojector is the state of one file's way into a network's system.
type reprojector struct {
	target target // or nil
	// held are the records of a layer that has not ended. Only then has a collection named
	// its crs for certain, and only all its positions together can show that they are degrees.
	held   []format.Record
	ways   map[string]*geodesy.Reprojection // by crs member
	passed int                              // features
	anyFar bool                             // an area was left out, for lying beyond the network's surroundings
}

// hold keeps a record for flush, which may be after its reader has gone on.
func (in *input) hold(r *format.Record, isKept bool) {
	held := *r
	if held.Points = slices.Clone(r.Points); !isKept {
		held.Properties, held.Lines = bytes.Clone(r.Properties), cloneLines(r.Lines)
	}
	in.held = append(in.held, held)
}

// pass hands on a record that is in the network's system.
func (in *input) pass(r *format.Record, use func(*format.Record) error) error {
	if !r.EndsLayer {
		in.passed++
	}
	return use(r)
}

// flush reprojects the records that are held, and hands them to use.
func (in *input) flush(use func(*format.Record) error) error {
	var layerCRS []byte
	if last := len(in.held) - 1; last >= 0 && in.held[last].EndsLayer {
		layerCRS = in.held[last].CRS
	}
	for records := in.held; len(records) > 0; { // a run of records at a time that name one crs
		run := crs.Layer{Member: records[0].CRS}
		count := 0
		for ; count < len(records) && (bytes.Equal(records[count].CRS, run.Member) || records[count].Empty()); count++ {
			addPositions(&run.Extent, &records[count].Geometry)
		}
		if run.Member == nil {
			run.Member = layerCRS
		}
		way, err := in.wayFor(run)
		if err != nil {
			return err
		}
		window := in.window(way, run.Extent)
		for i := range records[:count] {
			r := &records[i]
			hadPolygons := r.Polygons != nil
			if err := in.reproject(way, &r.Geometry, window); err != nil {
				return at(r.Line, &network.FeatureError{Row: in.passed + 1, ID: r.ID, Err: err})
			}
			if hadPolygons && r.Polygons == nil {
				r.LeftOut, in.anyFar = true, true
			}
			if err := in.pass(r, use); err != nil {
				return err
			}
		}
		records = records[count:]
	}
	in.held = nil
	return nil
}

// window returns the bounds to which areas are cut, or nil.
func (in *input) window(way *geodesy.Reprojection, extent geodesy.Extent) *orb.Bound {
	n, ok := in.target.(built)
	if !ok || in.Want != format.Areas {
		return nil
	}
	return crs.Of(n.Network).Window(way, extent, func() geodesy.Extent { return snapshot.Of(n.Snapshot()).InsertedExtent() })
}

// wayFor returns the reprojection of some positions of this file, or nil, and notes it once.
func (in *input) wayFor(l crs.Layer) (*geodesy.Reprojection, error) {
	switch {
	case in.member != nil || in.planar || in.OnPlane:
		l.Sign = crs.Told
	case in.InWGS84, in.Want == format.Sites && in.csv != nil && in.csv.place.inDegrees:
		l.Sign = crs.LonAndLat
	case in.isJSON && in.Want != format.Edits:
		l.Sign = crs.GeoJSON
	}
	if way, known := in.ways[string(l.Member)]; known || !l.Any {
		return way, nil
	}
	frame, err := in.target.frameFor(l)
	if err != nil {
		return nil, err
	}
	member := frame.SystemOf(l)
	if way, known := in.ways[string(member)]; known || member == nil {
		return way, nil
	}
	in.crs = member
	way, err := frame.From(member, l.Extent)
	if err != nil {
		return nil, err
	}
	if in.ways == nil {
		in.ways = map[string]*geodesy.Reprojection{}
	}
	if in.ways[string(member)] = way; way != nil {
		in.Warn(way.Note())
	}
	return way, nil
}

// reprojectEdit brings the lines, the area and the places of a record's edit into the network's system.
// If it has any, it reports which became of them. A record that is a plain shape goes as in a layer of areas.
func (in *input) reprojectEdit(r *format.Record, e *network.Edit, isShape bool) (kept, moved bool, err error) {
	if isShape {
		in.Want = format.Areas
		defer func() { in.Want = format.Edits }()
	}
	g := format.Geometry{Lines: e.Feature.Lines}
	var places []*orb.Point
	switch e.Op {
	case network.OpInsert:
	case network.OpClose:
		g = format.Geometry{Polygons: r.Polygons}
	case network.OpConnected, network.OpRoute:
		for i, place := range []*orb.Point{&e.From, &e.To} {
			if [2]string{e.FromNode, e.ToNode}[i] == "" {
				places, g.Points = append(places, place), append(g.Points, *place)
			}
		}
	default:
		return false, false, nil
	}
	layer := crs.Layer{Member: r.CRS}
	addPositions(&layer.Extent, &g)
	way, err := in.wayFor(layer)
	if err != nil || !way.Moves() {
		return layer.Any, false, err
	}
	if err = in.reproject(way, &g, in.window(way, layer.Extent)); isShape && e.Area != nil && g.Polygons == nil {
		e.Op = farAway
	}
	for i, place := range places {
		*place = g.Points[i]
	}
	e.Feature.Lines, e.Area = g.Lines, polygonsOf(&format.Record{Geometry: g})
	return false, true, err
}

func addPositions(extent *geodesy.Extent, g *format.Geometry) {
	extent.Add(g.Points...)
	for _, line := range g.Lines {
		extent.Add(line.Points...)
	}
	for _, rings := range g.Polygons {
		for _, ring := range rings {
			extent.Add(ring.Points...)
		}
	}
}

// reproject gives g new slices, since a reader may share its own among features. Polygons are cut to the window, if there is one.
func (in *input) reproject(way *geodesy.Reprojection, g *format.Geometry, window *orb.Bound) (err error) {
	if !way.Moves() {
		return nil
	}
	points := func(old []orb.Point) []orb.Point {
		moved := slices.Clone(old)
		for i := 0; i < len(old) && err == nil; i++ {
			moved[i], err = way.Point(old[i])
		}
		return moved
	}
	lines := func(old []network.Line) []network.Line {
		moved := slices.Clone(old)
		for i := range moved {
			moved[i].Points = points(old[i].Points)
			moved[i].Text = withPositions(old[i].Text, moved[i].Points)
		}
		return moved
	}
	g.Points, g.Lines, g.Polygons = points(g.Points), lines(g.Lines), slices.Clone(g.Polygons)
	if in.Want == format.Lines || in.Want == format.Nodes { // These rings are roads, which gain no positions.
		for i, rings := range g.Polygons {
			g.Polygons[i] = lines(rings)
		}
	} else if polygons := polygonsOf(&format.Record{Geometry: *g}); polygons != nil && err == nil {
		g.Polygons, err = reprojectPolygons(way, polygons, window)
	}
	return err
}

func reprojectPolygons(way *geodesy.Reprojection, polygons orb.MultiPolygon, window *orb.Bound) (moved [][]network.Line, _ error) {
	for _, polygon := range polygons {
		parts, err := area.Reproject(way, polygon, window)
		if err != nil {
			return nil, err
		}
		for _, part := range parts {
			rings := make([]network.Line, len(part))
			for i, ring := range part {
				rings[i].Points = orb.LineString(ring)
			}
			moved = append(moved, rings)
		}
	}
	return moved, nil
}

// withPositions returns the text of a line with another x and y for each position, or nil if it has no Z or M to keep.
func withPositions(text []byte, points []orb.Point) (out []byte) {
	if bytes.Count(text, []byte(",")) < 2*len(points) {
		return nil
	}
	next, separator := 0, "[["
	for position := range props.Items(text) {
		axis := 0
		for value := range props.Items(position) {
			if out = append(out, separator...); axis < 2 && next < len(points) {
				out = strconv.AppendFloat(out, points[next][axis], 'f', -1, 64)
			} else {
				out = append(out, value...)
			}
			axis, separator = axis+1, ","
		}
		next, separator = next+1, "],["
	}
	if out == nil {
		return nil
	}
	return append(out, "]]"...)
}
