package steiner

import "slices"

// A dual is a lower bound with its proof, from Wong's dual ascent (1984).
//
// Direct a tree away from a root terminal. It must enter every set of vertices
// that holds a terminal but not the root. So take such a set, subtract an amount
// from every arc that enters it, its cut, and add the amount to the bound. While
// no arc falls below zero, every tree weighs at least the bound plus what is left
// of its arcs, their reduced costs. The sets are those from which a terminal can
// be reached for nothing, and the ascent ends when each has the root in it.
type dual struct {
	*solver
	root  int32
	bound float64 // unreached if the terminals cannot be joined
	// complete is set if arcs of no reduced cost lead from the root to every terminal.
	complete bool
	// reduced[i] is the cost of the arc opposite to arcs[i], into the vertex that lists it.
	reduced []float64
	*purses // nil unless sites are optional
}

// An ascent is the space in which a dual is made.
type ascent struct {
	dual
	// leader leads from a terminal to one that reaches it for nothing. A terminal
	// that leads to itself, but for the root, still has a set to grow.
	leader climb
	states []ascentState
	set    []int32
	border []int32 // the vertices that were offered a distance
	queue  queue
	// waiting has the terminals that lead to themselves, by the size of their cuts.
	waiting queue
}

type ascentState struct {
	distance       float64 // to the terminal in hand, in reduced costs
	inSet, scanned bool
}

// ascend returns a dual. Small cuts go first, since they use up the fewest arcs.
// A set grows until its cut is some factor larger than the smallest other one;
// a larger factor is quicker, and gives a weaker bound. The bound holds at every
// step, so an ascent that takes too long can stop short.
func (s *solver) ascend(root int32) *dual { return s.ascendWith(root, nil) }

func (s *solver) ascendWith(root int32, p *purses) *dual {
	a := &ascent{dual: dual{solver: s, root: root, reduced: make([]float64, len(s.arcs)), purses: p}, leader: ascending(s.vertices())}
	a.states = slices.Repeat([]ascentState{{distance: unreached}}, s.vertices())
	for i, arc := range s.arcs {
		a.reduced[i] = arc.weight
	}
	for _, t := range s.terminals {
		if t != root {
			a.waiting.push(queued{float64(len(s.from(t))) + s.random.Float64(), t})
		}
	}
	// On some graphs the sets overlap so much that only haste keeps the work in bounds.
	factor, allowance := 1.25, ascentStepsPerArc*len(s.arcs)
	for hurry := s.spent + allowance; len(a.waiting) > 0 && a.bound < unreached; {
		if s.spent > hurry {
			if factor, hurry = 2*factor, hurry+allowance/4; factor > 16 {
				return &a.dual
			}
		}
		t, limit := a.waiting.pop().vertex, unreached
		if len(a.waiting) > 0 {
			limit = a.waiting[0].distance * factor
		}
		if cut := a.grow(t, limit); a.leader[t] == t && (p == nil || !p.isSpent[t]) {
			a.waiting.push(queued{float64(cut) + s.random.Float64(), t})
		}
	}
	a.complete = a.bound < unreached
	return &a.dual
}

const ascentStepsPerArc = 300

// grow makes many steps of the ascent at once, as Dijkstra's algorithm from t
// against the arcs. It stops at a cut above limit, which it returns, or at a
// terminal that has another leader.
func (a *ascent) grow(t int32, limit float64) (cut int) {
	a.set, a.border, a.queue = a.set[:0], a.border[:0], a.queue[:0]
	radius, scanned := 0.0, 0
	led := a.enter(t, t, 0)
	for !led {
		if scanned < len(a.set) {
			// A vertex with a great many arcs waits for its turn, or all sets would scan it first.
			if arcs := len(a.from(a.set[scanned])); float64(arcs) > 4*limit {
				cut += arcs
				break
			}
			var change int
			change, led = a.scan(t, a.set[scanned], radius)
			cut += change
			scanned++
			continue
		}
		if a.purses != nil && a.radius < unreached && (len(a.queue) == 0 || a.queue[0].distance >= a.radius) {
			radius = a.radius
			break
		}
		if len(a.queue) == 0 {
			a.bound = unreached
			return 0
		}
		if float64(cut) > limit {
			break
		}
		a.spend(queueSteps / 2)
		if next := a.queue.pop(); !a.states[next.vertex].inSet {
			radius = next.distance
			led = a.enter(t, next.vertex, radius)
		}
	}
	if radius > 0 {
		a.charge(a.set[:scanned], radius)
	}
	if a.purses != nil {
		a.pay(radius)
	}
	for _, v := range a.set {
		a.states[v] = ascentState{distance: unreached}
	}
	for _, v := range a.border {
		a.states[v] = ascentState{distance: unreached}
	}
	return cut
}

// enter adds v to the set of t, and reports whether t has found a leader.
func (a *ascent) enter(t, v int32, distance float64) bool {
	a.states[v], a.set = ascentState{distance: distance, inSet: true}, append(a.set, v)
	if a.isTerminal[v] && a.purses != nil {
		a.meet(t, v)
	} else if a.isTerminal[v] {
		a.leader[t] = a.leader.next(v)
	}
	return a.leader[t] != t
}

// scan follows the arcs into v, and returns by how much the cut has changed.
func (a *ascent) scan(t, v int32, radius float64) (change int, led bool) {
	a.states[v].scanned = true
	arcs, reduced := a.from(v), a.reduced[a.first[v]:]
	a.spend(1 + len(arcs))
	for i, arc := range arcs {
		tail := &a.states[arc.to]
		if tail.scanned {
			change--
			continue
		}
		change++
		switch distance := radius + reduced[i]; {
		case distance >= tail.distance:
		case reduced[i] == 0:
			if a.enter(t, arc.to, radius) {
				return change, true
			}
		default:
			tail.distance, a.border = distance, append(a.border, arc.to)
			a.queue.push(queued{distance, arc.to})
		}
	}
	return change, false
}

// charge takes from each arc into the scanned vertices the time that it spent in
// the cut. The rest of the set came at the last moment, and owes nothing.
func (a *ascent) charge(scanned []int32, radius float64) {
	a.bound += radius
	for _, v := range scanned {
		entered := a.states[v].distance
		arcs, reduced := a.from(v), a.reduced[a.first[v]:]
		for i, arc := range arcs {
			// The first test repeats the search's sum, so that rounding leaves no crumb.
			if left := min(a.states[arc.to].distance, radius); entered+reduced[i] <= left {
				reduced[i] = 0
			} else if left > entered {
				reduced[i] = max(reduced[i]-(left-entered), 0)
			}
		}
		a.spend(len(arcs))
	}
}

// slacks returns for each edge how much more than the bound a tree with it must
// weigh: the reduced cost of a path from the root over the edge to a terminal.
func (d *dual) slacks() []float64 {
	// The two arcs of an edge give each other by their exclusive or.
	both := make([]int32, len(d.edges))
	for i, a := range d.arcs {
		both[a.edge] ^= int32(i)
	}
	outward := make([]float64, len(d.arcs))
	for i, a := range d.arcs {
		outward[i] = d.reduced[both[a.edge]^int32(i)]
	}
	others := slices.DeleteFunc(slices.Clone(d.terminals), func(t int32) bool { return t == d.root })
	fromRoot, toTerminal := d.distances([]int32{d.root}, outward), d.distances(others, d.reduced)
	slacks := slices.Repeat([]float64{unreached}, len(d.edges))
	for v := range int32(d.vertices()) {
		for i := d.first[v]; i < d.first[v+1]; i++ {
			a := d.arcs[i]
			slacks[a.edge] = min(slacks[a.edge], fromRoot[v]+outward[i]+toTerminal[a.to])
		}
	}
	d.spend(2 * len(d.arcs))
	return slacks
}

// distances is Dijkstra's algorithm with a cost for each arc. Most are 0, and skip the queue.
func (s *solver) distances(sources []int32, costs []float64) []float64 {
	distances := slices.Repeat([]float64{unreached}, s.vertices())
	for _, v := range sources {
		distances[v] = 0
	}
	var q queue
	for ready := slices.Clone(sources); len(ready) > 0 || len(q) > 0; {
		if len(ready) == 0 {
			s.spend(queueSteps / 2)
			if next := q.pop(); next.distance == distances[next.vertex] {
				ready = append(ready, next.vertex)
			}
			continue
		}
		v := ready[len(ready)-1]
		ready = ready[:len(ready)-1]
		for i := s.first[v]; i < s.first[v+1]; i++ {
			to, distance := s.arcs[i].to, distances[v]+costs[i]
			if distance >= distances[to] {
				continue
			}
			if distances[to] = distance; costs[i] == 0 {
				ready = append(ready, to)
			} else {
				q.push(queued{distance, to})
			}
		}
	}
	s.spend(len(s.arcs))
	return distances
}
