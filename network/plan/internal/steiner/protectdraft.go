package steiner

import (
	"math"
	"slices"
)

// A draft is a solution that can be torn up in one place and mended.
type draft struct {
	*survey
	weight  float64
	needy   []int32 // the terminals
	changes []int32 // the edges that were toggled since the last solution
	prices  []Edge  // with the weights that a search for a route goes by
	noise   float64 // the share by which that search may raise a price at random
	salt    uint64

	weighedAt        []int   // by edge: the step at which trim last weighed its key path
	trails           []trail // by vertex
	touched, flooded []int32
	queue            queue
	list, path       []int32
}

// A trail is how a search has come to a vertex.
type trail struct {
	distance     float64
	edge         int32
	onFirstRoute bool
}

func (m *mesh) newDraft(chosen []bool, prices []Edge) *draft {
	d := &draft{survey: m.newSurvey(slices.Clone(chosen)), weight: m.weigh(members(chosen)), needy: m.terminals(), prices: slices.Clone(prices)}
	d.trails, d.weighedAt = slices.Repeat([]trail{{distance: unreached}}, m.vertices()), make([]int, len(m.edges))
	m.spend(2 * len(m.edges))
	return d
}

func (d *draft) toggle(e int32) {
	d.chosen[e], d.changes = !d.chosen[e], append(d.changes, e)
	if d.chosen[e] {
		d.weight += d.edges[e].Weight
	} else {
		d.weight -= d.edges[e].Weight
	}
}

// keyPath returns the chosen edges that stand or fall with e, until the next call.
func (d *draft) keyPath(e int32) []int32 {
	d.path = append(d.path[:0], e)
	for _, v := range [2]int32{d.edges[e].U, d.edges[e].V} {
		for last := e; d.needs[v] == 0; {
			next, others := last, 0
			for _, a := range d.from(v) {
				if d.chosen[a.edge] && a.edge != last {
					next, others = a.edge, others+1
				}
			}
			if next == e && others == 1 {
				return d.path
			}
			if others != 1 || d.edges[next].Weight == 0 {
				break
			}
			d.path, last, v = append(d.path, next), next, d.edges[next].other(v)
		}
	}
	d.spend(4 * len(d.path))
	return d.path
}

// tear takes out some key paths near a vertex, and raises their prices by a factor.
func (d *draft) tear(centre int32, paths int, factor float64) {
	share := 0.2 + 0.8*d.random.Float64()
	d.touched, d.trails[centre].distance = append(d.touched, centre), 0
	for i := 0; i < len(d.touched) && paths > 0; i++ {
		v := d.touched[i]
		d.spend(len(d.from(v)))
		for _, a := range d.from(v) {
			if d.trails[a.to].distance != 0 && a.to != d.root {
				d.touched, d.trails[a.to].distance = append(d.touched, a.to), 0
			}
			if paths > 0 && d.chosen[a.edge] && a.weight > 0 && d.random.Float64() < share {
				paths--
				for _, e := range d.keyPath(a.edge) {
					d.toggle(e)
					d.prices[e].Weight *= factor
				}
			}
		}
	}
	d.forgetTrails()
}

func (d *draft) forgetTrails() {
	for _, v := range d.touched {
		d.trails[v] = trail{distance: unreached}
	}
	d.touched, d.queue = d.touched[:0], d.queue[:0]
}

// mend adds cheap routes until all needs are met.
func (d *draft) mend() {
	d.update()
	d.salt, d.list = d.random.Uint64(), d.list[:0]
	for _, t := range d.needy {
		if !d.serves(t) {
			d.list = append(d.list, t)
		}
	}
	d.random.Shuffle(len(d.list), func(i, j int) { d.list[i], d.list[j] = d.list[j], d.list[i] })
	ringsFirst := d.random.IntN(2) == 0
	for _, t := range d.list {
		if ringsFirst && d.needs[t] == twoRoutes {
			d.join(t)
			d.secure(t)
		}
	}
	for _, t := range d.list {
		d.join(t)
	}
	// From the leaves up, since a route for a vertex also serves those above it.
	for _, v := range slices.Backward(d.order) {
		if !d.serves(v) {
			d.secure(v)
		}
	}
}

func (d *draft) join(t int32) {
	if !d.places[t].isReached {
		d.addRoute(t, false)
	}
}

// secure gives t a second route, as an augmenting path does in a flow. The first
// runs up the tree to a safe vertex, and the second may use its edges only downward.
func (d *draft) secure(t int32) {
	if d.places[t].isSafe {
		return
	}
	d.path = d.path[:0]
	for v := t; !d.places[v].isSafe; v = d.parent(v) {
		d.trails[v].onFirstRoute, d.path = true, append(d.path, v)
	}
	d.addRoute(t, true)
	for _, v := range d.path {
		d.places[v].isSafe, d.trails[v].onFirstRoute = true, false
	}
}

func (d *draft) addRoute(t int32, isSecond bool) {
	for v := d.findRoute(t, isSecond); v != t; {
		e := d.trails[v].edge
		if !d.chosen[e] {
			d.toggle(e)
		}
		if v = d.edges[e].other(v); !d.places[v].isReached {
			d.explore(v, e)
		}
		d.places[v].isSafe = isSecond
	}
	d.forgetTrails()
}

// findRoute is Dijkstra's search from t to a vertex that is reached or, for a second
// route, safe. Chosen edges cost nothing, so it floods those before it prices others.
func (d *draft) findRoute(t int32, isSecond bool) int32 {
	d.trails[t].distance, d.touched = 0, append(d.touched, t)
	for next := (queued{0, t}); ; next = d.queue.pop() {
		if next.distance > d.trails[next.vertex].distance {
			continue
		}
		d.spend(queueSteps / 2)
		d.flooded = append(d.flooded[:0], next.vertex)
		for i := 0; i != len(d.flooded); i++ { // which grows
			v := d.flooded[i]
			if p := &d.places[v]; p.isSafe || p.isReached && !isSecond {
				return v
			}
			d.flood(v, next.distance)
		}
		for _, v := range d.flooded {
			d.offerNeighbours(v, next.distance)
		}
	}
}

func (d *draft) flood(v int32, distance float64) {
	d.spend(len(d.from(v)))
	for _, a := range d.from(v) {
		isTaken := d.trails[v].onFirstRoute && a.edge == d.places[v].up && !d.isShared[a.edge]
		if d.chosen[a.edge] && !isTaken && d.reach(a, distance) {
			d.flooded = append(d.flooded, a.to)
		}
	}
}

func (d *draft) offerNeighbours(v int32, distance float64) {
	d.spend(2 * len(d.from(v)))
	for _, a := range d.from(v) {
		if d.chosen[a.edge] || d.trails[a.to].distance <= distance {
			continue
		}
		chance := float64(scramble(d.salt+uint64(a.edge))>>11) * 0x1p-53
		if farther := distance + d.prices[a.edge].Weight*(1+d.noise*chance); d.reach(a, farther) {
			d.queue.push(queued{farther, a.to})
		}
	}
}

func (d *draft) reach(a arc, distance float64) bool {
	to := &d.trails[a.to]
	if distance >= to.distance {
		return false
	}
	to.distance, to.edge, d.touched = distance, a.edge, append(d.touched, a.to)
	return true
}

// trim drops spare key paths, the heaviest first. It gives up, and reports false,
// once the weight cannot come below a limit.
func (d *draft) trim(limit float64) bool {
	for {
		d.update()
		d.list = d.appendSpare(d.list[:0])
		if d.weight-d.weigh(d.list) >= limit {
			return false
		}
		heaviest, most, now := int32(none), 0.0, d.spent
		for _, e := range d.list {
			if d.weighedAt[e] == now {
				continue
			}
			if weight := d.weigh(d.keyPath(e)) * (1 + d.noise*d.random.Float64()); weight > most {
				heaviest, most = e, weight
			}
			for _, part := range d.path {
				d.weighedAt[part] = now
			}
		}
		if heaviest == none {
			return true
		}
		isLast := len(d.keyPath(heaviest)) == len(d.list)
		for _, e := range d.path {
			d.toggle(e)
		}
		if isLast {
			return d.weight < limit
		}
	}
}

// anneal trims a solution and, unless the work has reached a limit, tears and mends it
// some times. It accepts a heavier one by chance, less and less often, and keeps the lightest.
func (m *mesh) anneal(best []bool, workLimit int) {
	const roundsPerTerminal, mostTorn, mostNoise, firstHeat = 3, 6, 0.3, 0.1
	d := m.newDraft(best, m.edges)
	d.trim(unreached)
	d.update()
	copy(best, d.chosen)
	lightest := m.weigh(members(best))
	if lightest == 0 || m.spent >= workLimit {
		return
	}
	rounds, heat := roundsPerTerminal*len(d.needy), firstHeat*lightest/float64(len(d.needy))
	d.weight = lightest
	for round := range rounds {
		before := d.weight
		limit := before - heat*(1-float64(round)/float64(rounds))*math.Log(1-d.random.Float64())
		d.changes, d.noise = d.changes[:0], mostNoise*d.random.Float64()
		centre := d.order[d.random.IntN(len(d.order))]
		if d.random.IntN(2) == 0 {
			centre = d.needy[d.random.IntN(len(d.needy))]
		}
		d.tear(centre, 1+d.random.IntN(mostTorn), 1+max(2*d.random.Float64()-1, 0))
		torn := len(d.changes)
		d.mend()
		isSame := len(d.changes) == 2*torn
		for _, e := range d.changes[:torn] {
			d.prices[e], isSame = d.edges[e], isSame && d.chosen[e]
		}
		if isSame || !d.trim(limit) {
			for _, e := range d.changes {
				d.chosen[e] = !d.chosen[e]
			}
			d.weight = before
			continue
		}
		if d.weight < lightest*(1-tolerance) {
			lightest = d.weight
			copy(best, d.chosen)
		}
	}
}
