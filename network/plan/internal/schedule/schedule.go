// Package schedule orders the jobs of a tree, each after its parent, so that much is served early.
//
// It is Horn's algorithm (1972), which gives the least sum of each demand times what is spent before
// it is served. The job that serves most for its weight should follow its parent at once, so the two
// become one job. That repeats until all have joined the root.
package schedule

import (
	"cmp"
	"container/heap"
	"math"
	"slices"
)

// A Job is one piece of work.
type Job struct {
	Parent         int // an earlier job, or -1
	Phase          int // none is before its parent's
	Weight, Demand float64
}

// A run is some jobs that follow each other, named by the first.
type run struct {
	Job
	first, last int
}

func (r *run) rate() float64 {
	if r.Weight == 0 {
		return math.Inf(1)
	}
	return r.Demand / r.Weight
}

// Order returns the indexes of the jobs, phase by phase, in O(n log n).
func Order(jobs []Job) []int {
	start := len(jobs) // stands for the parent of the roots
	runs, next, leader := make([]run, start+1), slices.Repeat([]int{-1}, start+1), make([]int, start+1)
	for i, job := range append(slices.Clip(jobs), Job{}) {
		runs[i], leader[i] = (run{job, i, i}), i
		if job.Parent < 0 {
			runs[i].Parent = start
		}
	}
	waiting := queue(slices.Clone(runs[:start]))
	for heap.Init(&waiting); len(waiting) > 0; {
		r := heap.Pop(&waiting).(run)
		if r.last != runs[r.first].last {
			continue // it has grown since
		}
		top := r.Parent
		for ; leader[top] != top; top = leader[top] {
			leader[top] = leader[leader[top]]
		}
		before := &runs[top]
		next[before.last], before.last, leader[r.first] = r.first, r.last, top
		before.Weight, before.Demand = before.Weight+r.Weight, before.Demand+r.Demand
		if top != start {
			heap.Push(&waiting, *before)
		}
	}
	order := make([]int, 0, len(jobs))
	for i := next[start]; i >= 0; i = next[i] {
		order = append(order, i)
	}
	return order
}

type queue []run

func (q *queue) Len() int      { return len(*q) }
func (q *queue) Swap(i, j int) { (*q)[i], (*q)[j] = (*q)[j], (*q)[i] }
func (q *queue) Push(r any)    { *q = append(*q, r.(run)) }

func (q *queue) Less(i, j int) bool {
	a, b := &(*q)[i], &(*q)[j]
	return cmp.Or(a.Phase-b.Phase, cmp.Compare(b.rate(), a.rate()), a.first-b.first) < 0
}

func (q *queue) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}
