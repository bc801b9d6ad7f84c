package osm

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/planemsf/planemsf/internal/remedy"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile/internal/format"
)

const defaultKey = "highway"

// An extract gathers the batches of a file, and at its end makes features of them.
type extract struct {
	in *format.Input
	selection
	condition string // as the user gave it

	chosen      []*element
	index       map[elementID]int // into chosen; nil while they have come in order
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
	x := &extract{in: in, condition: in.Layer}
	switch {
	case in.Want == format.Edits:
		x.condition = cmp.Or(in.Layer, "op")
	case in.Want == format.Nodes && in.Layer == "" && !in.Rules.FromPoints:
		x.places, x.points, x.everyNode = true, true, true
	case in.Want != format.Lines:
		// Among points to be joined, an outline is counted as skipped, and does not go missing unseen.
		x.places, x.points, x.polygons = true, in.Points, in.Polygons || in.Rules.FromPoints
	case in.Layer != "":
		return nil, remedy.Errorf("an OpenStreetMap file has no layers; %v picks its ways by a tag, such as railway", remedy.Ways.To("KEY"))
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
		x.choose(e)
	}
	for _, e := range b.leftOut {
		x.leftOut++
		if err := x.in.Emit(&format.Record{ID: strconv.FormatInt(e.id, 10), Properties: e.properties, LeftOut: true}); err != nil {
			return err
		}
	}
	return errors.Join(x.nodes.add(b.nodes), x.ways.add(b.ways))
}

// choose keeps an element once. Overpass can repeat one, and so can files that were put together.
func (x *extract) choose(e *element) {
	if x.index == nil {
		if last := len(x.chosen) - 1; last < 0 || cmp.Or(cmp.Compare(x.chosen[last].kind, e.kind), cmp.Compare(x.chosen[last].id, e.id)) < 0 {
			x.chosen = append(x.chosen, e)
			return
		}
		x.index = map[elementID]int{}
		for i, earlier := range x.chosen {
			x.index[elementID{earlier.kind, earlier.id}] = i
		}
	}
	if i, repeated := x.index[elementID{e.kind, e.id}]; !repeated {
		x.index[elementID{e.kind, e.id}], x.chosen = len(x.chosen), append(x.chosen, e)
	} else if len(e.nodes)+len(e.positions)+len(e.members) > 0 {
		x.chosen[i] = e
	}
}

func (x *extract) finish() error {
	x.index = nil
	switch found := len(x.chosen)+x.leftOut > 0; {
	case x.key == "" && x.hasRoads:
		return remedy.Errorf("this is a whole map; give the tag of the places to take, such as building or amenity=school, with %s", x.in.LayerHint)
	case !found && x.in.Want == format.Lines:
		return remedy.Errorf("no way has the tag %q; %v names another, such as railway, waterway or power", x.condition, remedy.Ways.To("KEY"))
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
	paths = make([]*path, 0, len(x.chosen))
	for _, e := range x.chosen {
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
