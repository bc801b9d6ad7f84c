package rotation

import (
	"github.com/planemsf/planemsf/connectivity/unionfind"
	"github.com/planemsf/planemsf/internal/graph/kruskal"
)

// Planarize returns the rotations without some edges, such that the rest is
// plane; none if it was plane. next is the rotations' permutation. O(m α(n)).
//
// A spanning forest is plane in any rotation. Every other edge is a chord of the
// walk around a tree, and the whole is plane when no two chords interleave.
func Planarize[E ~kruskal.Edge](edges []E, rotations [][]int, next []int) [][]int {
	roles := assignRoles(edges, len(rotations), next)
	dropInterleaved(roles, next)

	kept := make([][]int, len(rotations))
	darts := make([]int, 0, len(next))
	for v, listed := range rotations {
		start := len(darts)
		for _, d := range listed {
			if roles[d/2] != dropped {
				darts = append(darts, d)
			}
		}
		kept[v] = darts[start:]
	}
	return kept
}

type role uint8

const (
	dropped role = iota
	branch       // in the spanning forest
	chord
	openChord // met once by the walk
)

// assignRoles picks the spanning forest. In a plane graph only a bridge has one
// face on both sides, so any other such edge is near a flaw of the embedding.
// Those are dropped first: as a branch, one would make many chords interleave.
func assignRoles[E ~kruskal.Edge](edges []E, vertices int, next []int) []role {
	faces := Faces(next)
	faceOf := make([]int32, len(next))
	for first := range Orbits(faces) {
		faceOf[first] = int32(first)
		for d := faces[first]; d != first; d = faces[d] {
			faceOf[d] = int32(first)
		}
	}
	roles := make([]role, len(edges))
	trees := unionfind.New(vertices)
	for _, suspects := range []bool{false, true} {
		for e := range edges {
			switch {
			case next[2*e] == Absent || (faceOf[2*e] == faceOf[2*e+1]) != suspects:
			case trees.Union(Origin(edges, 2*e), Origin(edges, 2*e+1)):
				roles[e] = branch
			case !suspects:
				roles[e] = chord
			}
		}
	}
	return roles
}

// dropInterleaved walks around each tree. When a chord closes, those opened
// since and still open interleave with it.
func dropInterleaved(roles []role, next []int) {
	walk := make([]int, len(next))
	for d := range next {
		walk[d] = next[d]
		if roles[d/2] == branch {
			walk[d] = next[d^1]
		}
	}
	var open []int
	for first := range Orbits(walk) {
		for d, more := first, true; more; d, more = walk[d], walk[d] != first {
			switch e := d / 2; roles[e] {
			case chord:
				roles[e], open = openChord, append(open, e)
			case openChord:
				for ; open[len(open)-1] != e; open = open[:len(open)-1] {
					roles[open[len(open)-1]] = dropped
				}
				roles[e], open = chord, open[:len(open)-1]
			}
		}
	}
}
