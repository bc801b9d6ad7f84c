package rotation

import (
	"github.com/planemsf/planemsf/connectivity/unionfind"
	"github.com/planemsf/planemsf/internal/graph/kruskal"
)

// Planarize returns the rotations without the edges that [Flawed] marks. next is their permutation.
func Planarize[E ~kruskal.Edge](edges []E, rotations [][]int, next []int) [][]int {
	flawed := Flawed(len(rotations), func(d int) int { return Origin(edges, d) }, next)
	kept := make([][]int, len(rotations))
	darts := make([]int, 0, len(next))
	for v, listed := range rotations {
		start := len(darts)
		for _, d := range listed {
			if !flawed[d/2] {
				darts = append(darts, d)
			}
		}
		kept[v] = darts[start:]
	}
	return kept
}

// Flawed marks the edges that are absent from an embedding and, if it is not plane,
// some more, such that the rest is. origin gives the vertex of a dart. O(m α(n)).
//
// A spanning forest is plane in any rotation. Every other edge is a chord of the
// walk around a tree, and the whole is plane when no two chords interleave.
func Flawed[D ~int | ~int32](vertices int, origin func(dart int) int, next []D) []bool {
	roles := assignRoles(vertices, origin, next)
	dropInterleaved(roles, next)
	flawed := make([]bool, len(roles))
	for e, r := range roles {
		flawed[e] = r == dropped
	}
	return flawed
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
func assignRoles[D ~int | ~int32](vertices int, origin func(dart int) int, next []D) []role {
	faceOf := make([]int32, len(next)) // from 1
	for first := range next {
		for d := first; next[d] != Absent && faceOf[d] == 0; d = int(next[d]) ^ 1 {
			faceOf[d] = int32(first) + 1
		}
	}
	roles := make([]role, len(next)/2)
	trees := unionfind.New(vertices)
	for _, suspects := range []bool{false, true} {
		for e := range roles {
			switch {
			case next[2*e] == Absent || (faceOf[2*e] == faceOf[2*e+1]) != suspects:
			case trees.Union(origin(2*e), origin(2*e+1)):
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
func dropInterleaved[D ~int | ~int32](roles []role, next []D) {
	walked := make([]bool, len(next))
	var open []int
	for first := range next {
		for d := first; next[d] != Absent && !walked[d]; d = int(next[d]) {
			walked[d] = true
			switch e := d / 2; roles[e] {
			case branch:
				d ^= 1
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
