// Package rotation works on rotation systems held as permutations of darts.
//
// Edge e has the darts 2e, at its tail, and 2e+1, at its head. next[d] is the
// dart after d counterclockwise around their vertex, or Absent.
package rotation

import (
	"fmt"
	"iter"

	"github.com/planemsf/planemsf/internal/graph/kruskal"
)

// Absent is the successor of a dart whose edge is not in the embedding.
const Absent = -1

// IsPermutation reports whether next maps 0..len-1 onto itself.
func IsPermutation(next []int) bool {
	seen := make([]bool, len(next))
	for _, d := range next {
		if d < 0 || d >= len(next) || seen[d] {
			return false
		}
		seen[d] = true
	}
	return true
}

// Orbits yields the lowest dart of each cycle of next.
func Orbits(next []int) iter.Seq[int] {
	return func(yield func(int) bool) {
		seen := make([]bool, len(next))
		for first := range next {
			if seen[first] || next[first] == Absent {
				continue
			}
			for d := first; !seen[d]; d = next[d] {
				seen[d] = true
			}
			if !yield(first) {
				return
			}
		}
	}
}

// Successors turns each vertex's list of darts into one permutation. An edge is
// listed at both its ends or at neither.
func Successors[E ~kruskal.Edge](edges []E, rotations [][]int) ([]int, error) {
	next := make([]int, 2*len(edges))
	for d := range next {
		next[d] = Absent
	}
	for v, darts := range rotations {
		for i, d := range darts {
			switch {
			case d < 0 || d >= len(next):
				return nil, fmt.Errorf("vertex %d lists dart %d, which no edge has", v, d)
			case next[d] != Absent:
				return nil, fmt.Errorf("dart %d is listed twice", d)
			case Origin(edges, d) != v:
				return nil, fmt.Errorf("vertex %d lists dart %d, which is at vertex %d", v, d, Origin(edges, d))
			}
			next[d] = darts[(i+1)%len(darts)]
		}
	}
	for e := range edges {
		if (next[2*e] == Absent) != (next[2*e+1] == Absent) {
			return nil, fmt.Errorf("edge %d is listed at one end only", e)
		}
	}
	return next, nil
}

// Origin returns the vertex of dart d.
func Origin[E ~kruskal.Edge](edges []E, d int) int {
	e := kruskal.Edge(edges[d/2])
	if d%2 == 0 {
		return e.U
	}
	return e.V
}

// Faces returns the permutation whose cycles are the faces: each dart is
// followed by the one that precedes it on a walk with the face to the left.
func Faces(next []int) []int {
	faces := make([]int, len(next))
	for d, after := range next {
		faces[d] = Absent
		if after != Absent {
			faces[d] = after ^ 1
		}
	}
	return faces
}
