package network

import (
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"math"
	"slices"

	"github.com/planemsf/planemsf/internal/ds/slab"
	"github.com/planemsf/planemsf/internal/editlog"
	"github.com/planemsf/planemsf/internal/wording"
)

func init() { editlog.OriginOf = func(n any) *editlog.Origin { return n.(*Network).origin() } }

// origin describes the network for a log of edits, in O(n).
func (n *Network) origin() *editlog.Origin {
	return &editlog.Origin{Graph: n.sumUp(), Options: n.opts.shaping(), Edited: n.history.Version() != 0}
}

// sumUp adds up a term for each edge and each junction, so their order plays no part.
func (n *Network) sumUp() (g editlog.Graph) {
	type meeting struct{ degrees, ids uint64 } // of the edges at a junction; the degrees are those of their far ends
	var meetings []meeting
	var text []byte
	for i := range n.edges {
		e := &n.edges[i]
		if e.free() {
			continue
		}
		text, _ = n.edgeID(e).AppendText(text[:0])
		id := sha256.Sum256(text)
		for end, at := range n.junctions.Ends(e.Ends) {
			meetings = slab.Cover(meetings, int(at), meeting{})
			meetings[at].degrees += scramble(uint64(n.junctions.Degree(e.Ends[1-end])))
			meetings[at].ids += binary.BigEndian.Uint64(id[:])
		}
		// On this scale, one huge number does not hide the rest.
		length := math.Asinh(e.length)
		g.Edges, g.Lengths, g.Costs = g.Edges+1, g.Lengths+length, g.Costs+math.Asinh(n.weightOf(e))*(1+length)
	}
	var all meeting
	for _, m := range meetings {
		all = meeting{all.degrees + scramble(m.degrees), all.ids + scramble(m.ids)}
	}
	g.Shape, g.IDs = fmt.Sprintf("%016x", all.degrees), fmt.Sprintf("%016x", all.ids)
	return g
}

// scramble is the last step of SplitMix64. It keeps 0, so a number that no junction has adds nothing.
func scramble(x uint64) uint64 {
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

// shaping returns those of the options that are set and have a say in edges or weights, as [editlog.Origin] keeps them.
func (o Options) shaping() map[string][]string {
	texts := map[string]string{
		"ID": o.ID, "Weight": o.Weight, "Rate": o.Rate, "Rates": o.Rates, "ReverseWeight": o.ReverseWeight,
		"Existing": o.Existing, "Nodes": o.Nodes, "Levels": o.Levels, "System": o.System,
	}
	note := func(name string, isSet bool, text string) {
		if isSet {
			texts[name] = text
		}
	}
	note("Junctions", o.Junctions != Shared, o.Junctions.String())
	note("CRS", o.CRS != Auto, o.CRS.String())
	note("Snap", o.Snap > 0, wording.Plain(o.Snap))
	note("Tolerance", o.Tolerance > 0, wording.Plain(o.Tolerance))
	if o.DefaultWeight != nil {
		texts["DefaultWeight"] = wording.Plain(*o.DefaultWeight)
	}
	set := map[string][]string{}
	for name, text := range texts {
		if text != "" {
			set[name] = []string{text}
		}
	}
	for name, isOn := range map[string]bool{"MergeTwins": o.MergeTwins, "BuiltOnly": o.BuiltOnly, "Rings": o.Rings, "FromPoints": o.FromPoints, "Saved": o.Saved} {
		if isOn {
			set[name] = []string{}
		}
	}
	if where := o.Where.Conditions(); len(where) > 0 {
		set["Where"] = slices.Sorted(slices.Values(where))
	}
	return set
}
