package osm

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/planemsf/planemsf/internal/remedy"
	"github.com/planemsf/planemsf/network/netfile/internal/format"
)

// An extract gathers the batches of a file, and at its end makes features of them.
type extract struct {
	in *format.Input
	selection
	passed []bool          // by test, whether some element has
	seen   map[string]bool // as in a batch

	chosen        []*element
	index         map[elementID]int // into chosen; nil while they have come in order
	order         order
	versioned     map[elementID]bool // the elements that count, and came in several versions
	nodes, others spool
	hasRoads      bool
	allowance     format.Allowance
}

func newExtract(in *format.Input) (*extract, error) {
	x := &extract{in: in, seen: map[string]bool{}, versioned: map[elementID]bool{}}
	in.NotForOGR, in.InWGS84 = true, true
	conditions := slices.DeleteFunc([]string{in.Layer}, func(text string) bool { return text == "" })
	switch {
	case in.Want == format.Edits:
		conditions = []string{cmp.Or(in.Layer, "op")}
	case in.Want == format.Nodes && in.Layer == "" && !in.Rules.FromPoints:
		x.places, x.points, x.everyNode = true, true, true
	case in.Want != format.Lines:
		// Among points to be joined, an outline is counted as skipped, and does not go missing unseen.
		x.places, x.points, x.polygons = true, in.Points, in.Polygons || in.Rules.FromPoints
		if own := in.File.Where.Conditions(); in.Layer == "" && own != nil {
			conditions = own[:1] // all must hold, and the caller tests the others
			x.kept, x.idKeys = in.Keep, []string{in.File.ID, in.IDProperty}
		}
	case in.Layer != "":
		return nil, remedy.Errorf("an OpenStreetMap file has no layers; %v picks its ways by a tag, such as railway", remedy.Ways.To("KEY"))
	default:
		if conditions = splitWays(in.Ways); conditions == nil {
			conditions = []string{defaultKey}
		}
		x.where, x.ferries = in.Where, true
	}
	for _, text := range conditions {
		if err := x.addTest(text); err != nil {
			return nil, err
		}
	}
	x.passed = make([]bool, len(x.tests))
	return x, nil
}

func (x *extract) close() {
	x.nodes.close()
	x.others.close()
}

// newBatch may be called from any goroutine.
func (x *extract) newBatch() *batch {
	return &batch{selection: &x.selection, passed: make([]bool, len(x.tests)), seen: map[string]bool{}, keep: x.keep}
}

// keep counts memory that is about to be taken. It may be called from any goroutine.
func (x *extract) keep(bytes int64) error { return x.allowance.Keep(bytes, x.in.Stored()) }

// add takes the next batch.
func (x *extract) add(b *batch) error {
	x.hasRoads = x.hasRoads || b.hasRoads
	if x.tests == nil && x.hasRoads {
		return nil // finish will refuse the file.
	}
	if err := x.keep(int64(len(b.nodes) + len(b.others))); err != nil {
		return err
	}
	x.order.join(b.order)
	maps.Copy(x.seen, b.seen)
	for i, passed := range b.passed {
		x.passed[i] = x.passed[i] || passed
	}
	for _, e := range b.chosen {
		x.choose(e)
	}
	for _, e := range b.leftOut {
		if err := x.in.Emit(&format.Record{ID: strconv.FormatInt(e.id, 10), Properties: e.properties, LeftOut: true}); err != nil {
			return err
		}
	}
	return errors.Join(x.nodes.add(b.nodes), x.others.add(b.others))
}

// choose keeps an element once. Overpass can repeat one, and so can files that were put together.
func (x *extract) choose(e *element) {
	if last := len(x.chosen) - 1; x.index == nil && (last < 0 || x.chosen[last].key().before(e.key())) {
		x.chosen = append(x.chosen, e)
		return
	}
	x.needIndex()
	switch i, repeated := x.index[e.key()]; {
	case !repeated:
		x.index[e.key()], x.chosen = len(x.chosen), append(x.chosen, e)
	case x.supersedes(e.key(), x.chosen[i].version, e.version):
	case e.version > x.chosen[i].version && x.chosen[i].version > 0 || len(e.nodes)+len(e.positions)+len(e.members) > 0:
		x.chosen[i] = e
	}
}

func (x *extract) needIndex() {
	if x.index == nil {
		x.index = make(map[elementID]int, len(x.chosen))
		for i, e := range x.chosen {
			x.index[e.key()] = i
		}
	}
}

// checkFound refuses a file in which no test was passed, and warns of each that was not if others were.
func (x *extract) checkFound() error {
	var failed []string
	for i, t := range x.tests {
		if !x.passed[i] {
			failed = append(failed, strconv.Quote(t.text))
		} else if t.named != nil && x.in.Want == format.Lines {
			x.warnOfUnseen(t)
		}
	}
	switch tags := strings.Join(failed, " or "); {
	case x.tests == nil && x.hasRoads:
		return remedy.Errorf("this is a whole map; give the tag of the places to take, such as building or amenity=school, with %s", x.in.LayerHint)
	case failed == nil:
	case len(failed) < len(x.tests):
		x.in.Warn("no way has the tag " + tags)
	case x.in.Want == format.Lines:
		return remedy.Errorf("no way has the tag %s; %v names another, such as railway, waterway or power", tags, remedy.Ways.To("KEY"))
	default:
		return fmt.Errorf("nothing that can be used here has the tag %s", tags)
	}
	return nil
}

func (x *extract) warnOfUnseen(t test) {
	watch := t.filter.NewWatch(remedy.Ways)
	for _, properties := range slices.Sorted(maps.Keys(x.seen)) {
		watch.See([]byte(properties))
	}
	for _, warning := range watch.Warnings() {
		x.in.Warn(warning)
	}
}

func (x *extract) finish() error {
	if err := cmp.Or(x.checkFound(), x.dropSuperseded()); err != nil {
		return err
	}
	x.index = nil
	if err := x.findMembers(); err != nil {
		return err
	}
	table, err := x.findNodes()
	switch x.warnOfVersions(); {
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
	spoolErr := x.eachOther(func(id elementID, version int64, nodes []int64) {
		for _, m := range needed[id.id] {
			if id.kind != way || err != nil || x.supersedes(id, m.version, version) {
				return
			}
			if err = x.keep(32 * int64(len(nodes))); err == nil {
				m.nodes, m.version = slices.Clone(nodes), version
			}
		}
	})
	return cmp.Or(spoolErr, err)
}
