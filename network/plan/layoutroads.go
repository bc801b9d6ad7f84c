package plan

import (
	"cmp"
	"slices"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/internal/report"
	"github.com/planemsf/planemsf/network/netfile"
)

// A road is the pieces of one feature in one phase.
type road struct {
	pieces                           []*Piece
	weight, length, backup, reopened float64 // the last two are lengths too
	order                            int     // of its first piece that has a weight or, with none, of its first
	flow                             Flow
}

func (r *road) first() *Piece { return r.pieces[0] }

// roads returns them in the order of work or, with none, in that of their first pieces.
func (l *Layout) roads() (roads []road) {
	type key struct {
		feature string
		phase   int
	}
	numbers, roadOf := map[key]int{}, make([]int, len(l.Pieces))
	for i := range l.Pieces {
		p := &l.Pieces[i]
		number, known := numbers[key{p.ID.Feature, p.Phase}]
		if !known {
			number, roads = len(roads), append(roads, road{order: p.Order})
			numbers[key{p.ID.Feature, p.Phase}] = number
		}
		r := &roads[number]
		if p.Weight > 0 && r.weight == 0 || (p.Weight > 0 || r.weight == 0) && p.Order < r.order {
			r.order = p.Order
		}
		roadOf[i], r.pieces, r.weight, r.length = number, append(r.pieces, p), r.weight+p.Weight, r.length+p.Length
		if p.Backup {
			r.backup += p.Length
		}
		if p.Reopened {
			r.reopened += p.Length
		}
	}
	// A site counts where its route from the source first comes onto a road.
	next, passed := make(map[int][]int), make([]int, len(roads))
	for i := range l.Pieces {
		next[l.Pieces[i].after-1] = append(next[l.Pieces[i].after-1], i)
	}
	for pending := next[none]; len(pending) > 0; {
		i := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if i < 0 {
			passed[roadOf[^i]]--
			continue
		}
		if passed[roadOf[i]]++; passed[roadOf[i]] == 1 {
			roads[roadOf[i]].flow.add(l.Pieces[i].Flow)
		}
		pending = append(append(pending, ^i), next[i]...)
	}
	slices.SortStableFunc(roads, func(a, b road) int { return cmp.Compare(a.order, b.order) })
	return roads
}

// RoadLayer returns a row for each feature and phase, with the feature's properties and its pieces
// as one MultiLineString. It has msf_source (the id), msf_name, msf_length and msf_weight. With a
// source it has msf_sites and msf_load, of the sites whose routes use any of those pieces, and with a
// budget msf_phase and msf_order. Service lines are no roads. Ranging over it takes O(n log n) for n pieces.
func (l *Layout) RoadLayer() netfile.Layer {
	return netfile.Layer{CRS: l.crs, Rows: func(yield func(netfile.Row) bool) {
		for _, r := range l.roads() {
			row := netfile.Row{Properties: r.first().Properties, Unplaced: true}
			for _, f := range l.roadFields(&r) {
				row.Fields = append(row.Fields, netfile.Field{Name: f.Key, Value: f.Value})
			}
			if lines := r.lines(); lines != nil {
				row.Geometry, row.Unplaced = lines, false
			}
			if !yield(row) {
				return
			}
		}
	}}
}

func (l *Layout) roadFields(r *road) report.Fields {
	p := r.first()
	fields := l.appendPhase(report.Fields{{Key: "msf_source", Value: p.ID.Feature}, {Key: "msf_name", Value: p.Name()}}, p.Phase, r.order)
	fields = append(fields, report.Field{Key: "msf_length", Value: r.length}, report.Field{Key: "msf_weight", Value: r.weight})
	if l.opts.hasSources() {
		fields = appendFlow(fields, r.flow, l.opts.Demand, l.opts.Demand != "")
	}
	if l.opts.Repair {
		fields = append(fields, report.Field{Key: "msf_reopened_length", Value: r.reopened})
	} else if l.whole.Existing != nil {
		fields = append(fields, report.Field{Key: "msf_existing", Value: p.Existing})
	}
	if l.opts.protects() {
		fields = append(fields, report.Field{Key: "msf_backup_length", Value: r.backup})
	}
	return fields
}

// lines joins the pieces that follow each other.
func (r *road) lines() (lines orb.MultiLineString) {
	for _, p := range r.pieces {
		switch line, last := p.Span.LineString(), len(lines)-1; {
		case len(line) < 2:
		case last >= 0 && lines[last][len(lines[last])-1] == line[0]:
			lines[last] = append(lines[last], line[1:]...)
		default:
			lines = append(lines, slices.Clone(line))
		}
	}
	return lines
}
