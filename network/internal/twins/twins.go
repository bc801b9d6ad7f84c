// Package twins finds the lines that run the same course, in either direction, and
// says which of them a merge keeps. Each operation is linear in the positions, expected.
package twins

import (
	"cmp"
	"encoding/binary"
	"hash/maphash"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/internal/parallel"
	"github.com/planemsf/planemsf/network/internal/geodesy"
	"github.com/planemsf/planemsf/network/internal/hashed"
	"github.com/planemsf/planemsf/network/internal/ids"
	"github.com/planemsf/planemsf/network/internal/lines"
	"github.com/planemsf/planemsf/network/internal/rules"
	"github.com/planemsf/planemsf/network/internal/topology"
)

// A Finder compares lines by one network's rules.
type Finder struct {
	Rules  *rules.Rules
	Metric geodesy.Metric
}

// Count counts the whole lines that run the same course as an earlier one.
func (f Finder) Count(table *lines.Table) int {
	// Twins have the same ends, and few others do. Only those are hashed whole.
	repeats, marks := hashed.NewRepeats(len(table.Items)), make([]uint64, len(table.Items))
	parallel.Each(len(marks), func(id int) {
		l := &table.Items[id]
		marks[id] = topology.Hash(f.Metric.Canonical(l.Tip(0))) + topology.Hash(f.Metric.Canonical(l.Tip(1)))
	})
	for _, mark := range marks {
		repeats.Add(mark)
	}
	var hashes []uint64
	var course []byte
	seed := maphash.MakeSeed()
	for id, mark := range marks {
		if l := &table.Items[id]; repeats.MayRepeat(mark) && !l.Free() && table.IsWhole(int32(id)) {
			course = f.appendLineCourse(course[:0], l)
			hashes = append(hashes, maphash.Bytes(seed, course))
		}
	}
	slices.Sort(hashes)
	return len(hashes) - len(slices.Compact(hashes))
}

// AppendCourse appends bytes that are the same for a path and for its reverse.
// The order is above 0 if they are those of the reverse, and 0 if that equals the path.
func (f Finder) AppendCourse(dst []byte, path []orb.Point) (_ []byte, order int) {
	last := len(path) - 1
	for i := 0; i < last-i && order == 0; i++ {
		order = f.Metric.Compare(path[i], path[last-i])
	}
	for i := range path {
		if order > 0 {
			i = last - i
		}
		for _, x := range f.Metric.Canonical(path[i]) {
			dst = binary.LittleEndian.AppendUint64(dst, math.Float64bits(x))
		}
	}
	return dst, order
}

// appendLineCourse appends bytes that are the same for twins, and only for them.
func (f Finder) appendLineCourse(dst []byte, l *lines.Line) []byte {
	if f.Rules.ByNodes() {
		names := l.Nodes()
		for _, node := range []string{slices.Min(names[:]), slices.Max(names[:])} {
			dst = append(binary.AppendUvarint(dst, uint64(len(node))), node...)
		}
	}
	dst, order := f.AppendCourse(dst, l.OnMap())
	if !f.Rules.ByNodes() && f.Rules.Levels.PartsEnds() {
		heights := []float64{l.Profile().AtEnd(0).Height(), l.Profile().AtEnd(1).Height()}
		if order > 0 || order == 0 && heights[0] > heights[1] {
			slices.Reverse(heights)
		}
		for _, height := range heights {
			dst = binary.LittleEndian.AppendUint64(dst, math.Float64bits(height))
		}
	}
	return dst
}

// Priced is a line with the cost that it bears alone, and what that comes to.
type Priced struct {
	lines.Line
	Cost   rules.Cost
	Weight float64
}

// price shares the cost of a feature among its lines.
func (f Finder) price(priced []Priced, parts []lines.Line, c rules.Cost) []Priced {
	start, total := len(priced), 0.0
	for _, l := range parts {
		length := f.Metric.Length(l.Points())
		priced, total = append(priced, Priced{l, c, length}), total+length
	}
	for i := start; i < len(priced); i++ {
		p := &priced[i]
		if p.Weight = c.Of(p.Weight, total, len(parts)); c.IsWhole() {
			p.Cost = rules.Whole(p.Weight)
		}
	}
	return priced
}

// outranks reports whether p is kept in place of an earlier twin. Among equal
// costs, whatever could change the network's shape decides before their order does.
func (p *Priced) outranks(earlier *Priced) bool {
	if p.Weight == earlier.Weight && p.Existing != earlier.Existing {
		return p.Existing
	}
	own, other := p.Profile().AtEnd(0).Height(), earlier.Profile().AtEnd(0).Height()
	return cmp.Or(cmp.Compare(p.Weight, earlier.Weight), cmp.Compare(math.Abs(own), math.Abs(other)), cmp.Compare(own, other)) < 0
}

// keepCheapest returns, for each of some lines, which of its twins is kept, maybe
// itself. It gives those the alias of their course.
func (f Finder) keepCheapest(priced []Priced) (kept []int) {
	best, courses := make(map[string]int, len(priced)), make([]string, len(priced))
	var course []byte
	for i := range priced {
		course = f.appendLineCourse(course[:0], &priced[i].Line)
		courses[i] = string(course)
		if earlier, found := best[courses[i]]; !found || priced[i].outranks(&priced[earlier]) {
			best[courses[i]] = i
		}
	}
	kept = make([]int, len(priced))
	for i := range priced {
		if kept[i] = best[courses[i]]; kept[i] == i {
			priced[i].SetAliases([]ids.Alias{ids.OfCourse(courses[i])})
		}
	}
	return kept
}

// Await lets an inserted twin find a line that has not been through Merge.
func (f Finder) Await(l *lines.Line) {
	l.SetAliases([]ids.Alias{ids.OfCourse(string(f.appendLineCourse(nil, l)))})
}

// Merge drops all but the cheapest of each set of twins in a build. It returns the
// lines that are left, in the same array, and a row for each.
func (f Finder) Merge(all []lines.Line, rows []lines.Row) (left []lines.Line, merged []lines.Row) {
	priced, rowOf := make([]Priced, 0, len(all)), make([]*lines.Row, 0, len(all))
	for i := range rows {
		priced = f.price(priced, all[len(priced):][:rows[i].Lines], rows[i].Cost)
		for range rows[i].Lines {
			rowOf = append(rowOf, &rows[i])
		}
	}
	kept := f.keepCheapest(priced)
	for i, keeper := range kept {
		if id := rowOf[i].ID; id != rowOf[keeper].ID {
			priced[keeper].SetAliases(append(priced[keeper].Aliases(), ids.OfTwin(id)...))
		}
	}
	clear(all)
	left = all[:0]
	for i, keeper := range kept {
		if keeper == i {
			left = append(left, priced[i].Line)
			merged = append(merged, lines.Row{ID: rowOf[i].ID, Cost: priced[i].Cost, Number: rowOf[i].Number, Lines: 1})
		}
	}
	return left, merged
}

// MergeInserted calls merge for each line of a new feature that has a whole twin in
// the table. It returns the other lines, in the same array, with their part of the cost.
func (f Finder) MergeInserted(table *lines.Table, parts []lines.Line, c rules.Cost, merge func(into int32, twin *Priced)) ([]lines.Line, rules.Cost) {
	priced := f.price(nil, parts, c)
	rest, restWeight := parts[:0], 0.0
	for i, keeper := range f.keepCheapest(priced) {
		if keeper != i {
			continue
		}
		others := table.IDs.Lines(priced[i].Aliases()[0])
		if whole := slices.IndexFunc(others, table.IsWhole); whole >= 0 {
			merge(others[whole], &priced[i])
		} else {
			rest, restWeight = append(rest, priced[i].Line), restWeight+priced[i].Weight
		}
	}
	if c.IsWhole() && len(rest) < len(priced) {
		c = rules.Whole(restWeight)
	}
	return rest, c
}
