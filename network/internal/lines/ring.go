package lines

import (
	"iter"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/network/internal/ids"
	"github.com/planemsf/planemsf/network/internal/topology"
)

// Twins that are not merged share their inner positions without joining there.

// JoinTwins makes one ring of those of a line and of twin, unless that is -1. A second call parts them again.
func (t *Table) JoinTwins(id, twin int32) {
	if twin < 0 {
		return
	}
	a, b := &t.Items[id], &t.Items[twin]
	a.previousTwin, b.previousTwin = b.previousTwin, a.previousTwin
	t.Items[a.previousTwin].nextTwin, t.Items[b.previousTwin].nextTwin = id, twin
}

// AreTwins reports whether two lines are in one ring, in time linear in that.
func (t *Table) AreTwins(id, other int32) bool {
	for twin := range t.TwinsAt(id, 0) {
		if twin == other {
			return true
		}
	}
	return false
}

// Heir returns the use of a line's i-th position once the line has gone: that of a twin, or nothing.
func (t *Table) Heir(id int32, i int) topology.Use {
	heir := t.Items[id].nextTwin
	if heir == id {
		return topology.Use{}
	}
	return topology.OnLine(heir, t.positionIn(heir, t.Items[id].Points()[i], i))
}

// positionIn returns where a line has p, given that it or its twin has p at i.
func (t *Table) positionIn(id int32, p orb.Point, i int) int {
	points := t.Items[id].Points()
	if t.Geometry.Metric.Same(points[i], p) {
		return i
	}
	return len(points) - 1 - i
}

// TwinsAt yields a line and its twins, each with its own index of the line's i-th position.
func (t *Table) TwinsAt(id int32, i int) iter.Seq2[int32, int] {
	return func(yield func(int32, int) bool) {
		p := t.Items[id].Points()[i]
		for twin := id; yield(twin, t.positionIn(twin, p, i)); {
			if twin = t.Items[twin].nextTwin; twin == id {
				return
			}
		}
	}
}

// InUse reports whether a line or its twin still passes through the line's i-th
// position. It may not, since deleting one edge leaves its positions in the index.
func (t *Table) InUse(id int32, i int) bool {
	for twin, at := range t.TwinsAt(id, i) {
		beingInserted := t.Items[twin].Bare()
		if beingInserted || t.EdgeThrough(twin, at) != ids.None {
			return true
		}
	}
	return false
}

// EnterInner puts the inner positions of the lines of a build into an index. Of twins, the first owns a position.
func (t *Table) EnterInner(positions *topology.Index) {
	for id := int32(len(t.Items)) - 1; id >= 0; id-- {
		l := &t.Items[id]
		points := l.Points()
		positions.Prefetch(points)
		for i := 1; i < len(points)-1; i++ {
			positions.Set(l.Inner(i), topology.OnLine(id, i))
		}
	}
}
