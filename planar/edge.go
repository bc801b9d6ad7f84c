package planar

import "github.com/planemsf/planemsf/internal/ds/handle"

// Edge is a handle on an edge of one Graph. The zero value is no edge. The
// handle of a deleted edge is never valid again.
type Edge struct{ id handle.ID }

// Dart is one end of an edge, pointing away from its vertex. It also names the
// corner that follows it counterclockwise. The zero value is no dart: the only
// corner of an isolated vertex.
type Dart struct{ id handle.Dart }

// Change is what an update did to the forest. An inserted or deleted edge
// counts too. A field is zero if no edge entered or left.
type Change struct{ Entered, Left Edge }

// Index returns a small number for use in the caller's own tables. No two live
// edges share one, and a deleted edge's is used again.
func (e Edge) Index() int { return int(e.id.Index) }

// Tail returns the dart at the edge's first vertex.
func (e Edge) Tail() Dart { return Dart{e.id.Tail()} }

// Head returns the dart at the edge's second vertex.
func (e Edge) Head() Dart { return e.Tail().Twin() }

// Edge returns the edge that d is an end of.
func (d Dart) Edge() Edge { return Edge{d.id.Edge()} }

// Twin returns the other end of d's edge.
func (d Dart) Twin() Dart { return Dart{d.id.Twin()} }

// IsTail reports whether d is the tail of its edge.
func (d Dart) IsTail() bool { return d.id.IsTail() }
