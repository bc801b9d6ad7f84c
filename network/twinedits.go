package network

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/planemsf/planemsf/internal/remedy"
	"github.com/planemsf/planemsf/network/internal/ids"
	"github.com/planemsf/planemsf/network/internal/lines"
)

// A table that was made from a file with a link for each direction lists both. Under
// Options.MergeTwins it must do what it would have done to the file: the second
// delete finds its work done, and of two new costs the cheaper counts.

// A goneTwin is an id whose road went when its twin was deleted.
type goneTwin struct{ id, twin string }

// noteTwinsGone must be called before the edges that an id names are deleted.
func (n *Network) noteTwinsGone(id string, edges []int32) {
	asked := wholeFeature(id)
	for i, e := range edges {
		if i > 0 && n.edges[e].Line == n.edges[edges[i-1]].Line {
			continue
		}
		l := &n.lines.Items[n.edges[e].Line]
		names := l.Names()
		if len(names) == 1 || !slices.Contains(names, id) && l.EdgeAtEnd(0) != l.EdgeAtEnd(1) {
			continue
		}
		for _, name := range names {
			if name != asked && !ids.IsItemOf(id, name) {
				n.setGone(name, id)
			}
		}
	}
	n.setGone(id, "")
	n.setGone(asked, "")
}

// wentWith returns the twin whose deletion took the road with this id, or "".
func (n *Network) wentWith(id string) string {
	return cmp.Or(n.goneWith[id], n.goneWith[wholeFeature(id)])
}

// whyUnknown returns the error for an id that names no edge.
func (n *Network) whyUnknown(id string) error {
	if twin := n.wentWith(id); twin != "" {
		return fmt.Errorf("%.0wit was deleted with its twin %q", ErrUnknownID, twin)
	}
	if edge, ok := parseEdgeID(id); ok {
		if into := n.lines.IDs.MergedInto(edge.Feature); into != nil {
			return fmt.Errorf("%.0w%q was merged into its twin %q, and the edges are named after that", ErrUnknownID, edge.Feature, n.lines.Items[into[0]].Source.ID)
		}
	}
	if n.seen.looksSaved {
		return remedy.Errorf("%w; %v gives a saved network the ids that it had", ErrUnknownID, remedy.Saved)
	}
	return ErrUnknownID
}

// wholeFeature takes the id of a first edge for that of its feature, since a merged twin has no other.
func wholeFeature(id string) string { return strings.TrimSuffix(id, "#1") }

// setGone notes the twin that an id went with or, given "", that there is none.
func (n *Network) setGone(id, twin string) {
	if former := n.goneWith[id]; former != twin {
		n.history.Record(step{kind: goneSet})
		n.journal.gone.Push(goneTwin{id, former})
		n.storeGone(goneTwin{id, twin})
	}
}

func (n *Network) storeGone(g goneTwin) {
	if n.goneWith == nil {
		n.goneWith = map[string]string{}
	}
	if n.goneWith[g.id] = g.twin; g.twin == "" {
		delete(n.goneWith, g.id)
	}
}

// cheapestQuote notes what an edit of an id asks for a line, and returns the cheapest
// that stands for any of its twins. An edit of one edge among several sets all others aside.
func (n *Network) cheapestQuote(line int32, id string, asked lines.Quote) lines.Quote {
	l := &n.lines.Items[line]
	names := l.Names()
	if len(names) == 1 {
		return asked
	}
	if !slices.Contains(names, id) && l.EdgeAtEnd(0) == l.EdgeAtEnd(1) {
		id = wholeFeature(id)
	}
	var quotes []lines.Quote
	if asked.Name = id; slices.Contains(names, id) {
		quotes = append(slices.DeleteFunc(slices.Clone(l.Quotes()), func(q lines.Quote) bool { return q.Name == id }), asked)
	}
	n.history.Record(step{kind: lineDescribed, id: line})
	n.journal.lines.Push(*l)
	l.SetQuotes(quotes)
	length := n.metric.Length(l.Points())
	return slices.MinFunc(append(slices.Clip(quotes), asked), func(a, b lines.Quote) int { return cmp.Compare(a.Of(length), b.Of(length)) })
}
