package steiner

import "slices"

// Purses let an ascent serve optional sites. A tree either enters a set or forfeits the prize of
// each site in it, so what a set adds to the bound is paid from those prizes. A set whose sites have
// nothing left stops for good. A tree's prizes less its weight are then at most what is left in all
// purses, less what the required sites have paid.
type purses struct {
	left []float64 // by vertex; unreached for a site that is required
	owed float64   // by those
	// A site that waits for another is among its followers, and starts again if that runs out.
	awaits    []int32
	followers [][]int32
	isSpent   []bool
	// The sites of the set in hand can pay up to this radius.
	payers []int32
	radius float64
}

func newPurses(prizes []float64) *purses {
	n := len(prizes)
	return &purses{left: slices.Clone(prizes), awaits: make([]int32, n), followers: make([][]int32, n), isSpent: make([]bool, n)}
}

// meet takes in a site that the set of t has reached. It becomes a payer, or gives t its leader.
func (a *ascent) meet(t, site int32) {
	if a.isSpent[site] {
		return
	}
	if top := a.topOf(site); top != t {
		a.leader[t], a.awaits[t], a.followers[top] = top, top, append(a.followers[top], t)
	} else {
		a.payers, a.radius = append(a.payers, site), a.radius+a.left[site]
	}
}

// topOf is a climb that takes no shortcut to a site which has run out since.
func (a *ascent) topOf(v int32) int32 {
	for a.leader[v] != v {
		if a.isSpent[a.leader[v]] {
			a.leader[v] = a.awaits[v]
		}
		if next := a.leader[a.leader[v]]; !a.isSpent[next] {
			a.leader[v] = next
		}
		v = a.leader[v]
	}
	return v
}

// pay charges the payers in the order in which they came, so that none pays for a set without it.
func (a *ascent) pay(radius float64) {
	runsOut := radius >= a.radius
	for _, site := range a.payers {
		paid := min(a.left[site], radius)
		if a.left[site] == unreached {
			a.owed += paid
		}
		a.left[site], a.isSpent[site], radius = a.left[site]-paid, runsOut, radius-paid
	}
	for i := 0; runsOut && i < len(a.payers); i++ {
		for _, t := range a.followers[a.payers[i]] {
			if !a.isSpent[t] && a.awaits[t] == a.payers[i] {
				a.leader[t] = t
				a.waiting.push(queued{float64(len(a.from(t))) + a.random.Float64(), t})
			}
		}
	}
	a.payers, a.radius = a.payers[:0], 0
}
