package plan

import (
	"fmt"
	"math"
	"slices"

	"github.com/planemsf/planemsf/internal/ds/exactsum"
	"github.com/planemsf/planemsf/internal/report"
	"github.com/planemsf/planemsf/internal/wording"
	"github.com/planemsf/planemsf/network/internal/shortest"
	"github.com/planemsf/planemsf/network/plan/internal/schedule"
	"github.com/planemsf/planemsf/network/plan/internal/steiner"
)

// A Budget limits the weight of a layout.
type Budget struct {
	// Totals has what may be spent by the end of each phase. They must rise, from 0 or more.
	Totals []float64
}

// A Phase holds the running totals of a layout, up to one of its budgets.
type Phase struct {
	Budget       float64 `json:"budget"`
	Weight       float64 `json:"weight"`
	DemandServed float64 `json:"demand_served"`
	// DemandBound is a demand that no layout within the budget serves more than, whatever its other phases are.
	DemandBound float64 `json:"demand_bound"`
}

// fault returns "" if the budget is sound, or nil.
func (b *Budget) fault() string {
	if b == nil {
		return ""
	}
	for i, total := range b.Totals {
		if !(total >= 0) || math.IsInf(total, 1) {
			return fmt.Sprintf("a budget is %v, but must be a finite number of 0 or more", total)
		}
		if i > 0 && total <= b.Totals[i-1] {
			return fmt.Sprintf("budgets are running totals and must rise, but %s follows %s", wording.Plain(total), wording.Plain(b.Totals[i-1]))
		}
	}
	return report.LabelIf(len(b.Totals) == 0, "the budget has no totals")
}

// spending is what a report on a budget needs beside the phases.
type spending struct {
	steps     []report.Step
	demand    float64 // of all the sites
	reachable float64 // of those that a road leads to
	cheapest  float64 // what it takes to serve any that is not served for nothing
}

// afford picks the parts and the sites of each phase. A service line with a weight is an edge to a vertex of its own.
func (d *design) afford() {
	l, lengths := d.layout, make([]float64, len(d.Graph.Parts))
	for i, p := range d.Graph.Parts {
		lengths[i] = d.Roads.Length[p.Edge] * p.Share()
	}
	m := d.merge(d.Graph.Edges())
	m.Prizes = make([]float64, m.Vertices)
	vertexOf := make([]int32, len(d.attachments))
	for _, s := range d.Stops {
		site, v := &d.attachments[s.Site], m.vertexOf[s.Vertex]
		if site.IsSource || site.Status != Joined {
			continue
		}
		if site.ServiceWeight > 0 {
			m.Edges = append(m.Edges, steiner.Edge{U: v, V: int32(m.Vertices), Weight: site.ServiceWeight})
			v, m.Vertices, m.Prizes = int32(m.Vertices), m.Vertices+1, append(m.Prizes, 0)
		}
		m.Terminals, vertexOf[s.Site] = append(m.Terminals, v), v
		m.Prizes[v] += d.demandOf(s.Site)
	}
	phases, reachedIn := make([]steiner.Phase, len(d.opts.Budget.Totals)), make([]int, m.Vertices)
	if len(m.Terminals) > 0 {
		phases = m.Afford(d.opts.Budget.Totals, append(lengths, make([]float64, len(m.Edges)-len(lengths))...))
		l.spending.cheapest = m.cheapestPrize()
	}
	for i, phase := range slices.Backward(phases) {
		for _, e := range phase.Edges {
			reachedIn[m.Edges[e].U], reachedIn[m.Edges[e].V] = i+1, i+1
		}
		d.taps = append(d.taps, d.take(m, phase.Edges)...)
	}
	slices.Sort(d.chosen)
	if len(m.Terminals) > 0 {
		reachedIn[m.Terminals[0]] = 1
	}
	for i, phase := range phases {
		l.Phases = append(l.Phases, Phase{Budget: math.Abs(d.opts.Budget.Totals[i]), DemandBound: phase.Bound}) // Abs makes −0 print as 0
	}
	for _, s := range d.Stops {
		switch site := &d.attachments[s.Site]; {
		case site.IsSource:
			d.served = append(d.served, s)
		case site.Status != Joined:
		case reachedIn[vertexOf[s.Site]] > 0:
			site.Phase, d.served = reachedIn[vertexOf[s.Site]], append(d.served, s)
		default:
			site.Status = Skipped
		}
	}
}

// cheapestPrize returns the least weight above 0 of a shortest way from the root to a prize, or 0 if there is none.
func (m *merged) cheapestPrize() float64 {
	ends, weights := make([][2]int32, len(m.Edges)), make([]float64, len(m.Edges))
	for i, e := range m.Edges {
		ends[i], weights[i] = [2]int32{e.U, e.V}, e.Weight
	}
	for step := range shortest.NewSearch(shortest.NewGraph(m.Vertices, ends, weights)).Spread([]shortest.Source{{Vertex: m.Terminals[0]}}) {
		if step.Distance > 0 && m.Prizes[step.Vertex] > 0 {
			return step.Distance
		}
	}
	return 0
}

// jobs returns one for each visit, and then one for each site. Beside them it returns the site of each that is a service line.
func (d *design) jobs(visits []visit, visitOf map[int32]int) (jobs []schedule.Job, lines []*Attachment) {
	jobs, lines = make([]schedule.Job, len(visits)), make([]*Attachment, len(visits))
	for i, v := range visits {
		jobs[i] = schedule.Job{Parent: v.parent, Phase: math.MaxInt}
		if v.piece != none {
			jobs[i].Weight = d.layout.Pieces[v.piece].Weight
		} else if site := d.Supplies[v.origin].Site; site != none && v.flow.Sites > 0 {
			jobs[i].Weight, lines[i] = d.attachments[site].ServiceWeight, &d.attachments[site]
		}
	}
	for _, s := range d.served {
		if a := &d.attachments[s.Site]; !a.IsSource {
			jobs = append(jobs, schedule.Job{Parent: visitOf[s.Vertex], Phase: a.Phase, Weight: a.ServiceWeight, Demand: d.demandOf(s.Site)})
			lines = append(lines, a)
		}
	}
	for _, job := range slices.Backward(jobs) {
		if job.Parent != none {
			jobs[job.Parent].Phase = min(jobs[job.Parent].Phase, job.Phase)
		}
	}
	return jobs, lines
}

// schedule gives the pieces and the service lines their phases and their order, and the phases their totals.
func (d *design) schedule(visits []visit, visitOf map[int32]int) {
	l := d.layout
	jobs, lines := d.jobs(visits, visitOf)
	var spent, served exactsum.Sum
	order, steps, count := schedule.Order(jobs), []report.Step{{}}, 0
	for i := range l.Phases {
		for ; len(order) > 0 && jobs[order[0]].Phase == i+1; order = order[1:] {
			at := order[0]
			if line := lines[at]; line == nil && visits[at].piece != none {
				count++
				l.Pieces[visits[at].piece].Phase, l.Pieces[visits[at].piece].Order = i+1, count
			} else if line != nil {
				line.Phase = i + 1
				if d.opts.ServiceRate != nil && line.liesOffRoad() {
					count++
					line.order = count
				}
			}
			spent.Add(jobs[at].Weight)
			if lines[at] != nil {
				lines[at].free = spent.Value() == 0
			}
			served.Add(jobs[at].Demand)
			if jobs[at].Demand > 0 {
				steps = appendStep(steps, report.Step{Spent: spent.Value(), Served: served.Value()})
			}
		}
		p := &l.Phases[i]
		p.Weight, p.DemandServed = within(spent.Value(), p.Budget), served.Value()
		if p.DemandBound <= p.DemandServed*(1+2*steiner.SafetyMargin) {
			p.DemandBound = p.DemandServed
		}
	}
	l.spending.steps = steps
	l.spending.demand, l.spending.reachable = d.sumDemand(Joined, Skipped, CutOff, TooFar), d.sumDemand(Joined, Skipped)
}

func appendStep(steps []report.Step, s report.Step) []report.Step {
	if steps[len(steps)-1].Spent == s.Spent {
		steps = steps[:len(steps)-1]
	}
	return append(steps, s)
}

// within takes off what the shares of edges have added to a weight by rounding.
func within(weight, budget float64) float64 {
	if weight <= budget*(1+steiner.Rounding) {
		return min(weight, budget)
	}
	return weight
}

// sumDemand leaves out the sources, which do not serve themselves.
func (d *design) sumDemand(statuses ...Status) float64 {
	var sum exactsum.Sum
	for i, site := range d.given() {
		if !site.IsSource && slices.Contains(statuses, site.Status) {
			sum.Add(d.demandOf(i))
		}
	}
	return sum.Value()
}
