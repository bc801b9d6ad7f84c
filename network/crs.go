package network

import (
	"bytes"
	"cmp"
	"slices"
	"sync/atomic"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/internal/parallel"
	"github.com/planemsf/planemsf/network/internal/crs"
)

type heldFrame = crs.Holder

// CRS returns what the coordinates are taken to be, in O(1). It is never [Auto].
func (n *Network) CRS() CRS { return CRS(n.metric.CRS()) }

// CRSMember returns a copy of the crs member to write back, or nil: what
// [Builder.SetCRS] was given, unless the options overrule that.
func (n *Network) CRSMember() []byte { return bytes.Clone(n.frame.Member) }

// CheckCRS tells whether the positions of another file, such as one of sites, can
// be in the network's system. member is that file's crs, or nil. It returns an
// [ErrBadPosition] for a position out of range, and an [ErrOtherCRS] if the crs
// differs, or all positions could be degrees while a projected network lies far
// from there. Inserts and queries make the same check; package netfile reprojects
// what it reads. O(1) for each position.
func (n *Network) CheckCRS(member []byte, points ...orb.Point) error {
	return n.frame.Check(member, points...)
}

// firstRowWhere returns the first feature with such a position, counted from 1, or else 0.
func (b *Builder) firstRowWhere(such func(orb.Point) bool) int {
	var foundIn atomic.Int64 // a block, from 1, after which none need be searched
	return cmp.Or(parallel.MapEach(len(b.features), func(i int) int {
		if block := foundIn.Load(); block > 0 && block <= int64(i) {
			return 0
		}
		for _, f := range b.features[i] {
			if b.hasPosition(&f.Feature, such) {
				foundIn.Store(int64(i) + 1)
				return f.row
			}
		}
		return 0
	})...)
}

func (b *Builder) hasPosition(f *Feature, such func(orb.Point) bool) bool {
	for end := 0; end < 2 && len(b.nodePoints) > 0; end++ {
		id, _ := b.rules.Node(f.Properties, b.rules.Nodes[end])
		if p, placed := b.nodePoints[id]; placed && such(p) {
			return true
		}
	}
	return slices.ContainsFunc(f.Lines, func(l Line) bool { return slices.ContainsFunc(l.Points, such) })
}
