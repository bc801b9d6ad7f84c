package mapserver

import (
	"bytes"
	"slices"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
)

// A history has the steps that can be undone and redone. It learns both from the steps
// that are made, so a log that is resumed brings them back.
type history struct {
	network  *network.Network
	graph    graph
	standing []*step // oldest first
	undone   []*step // the next to redo is last
	version  int     // counts the steps recorded, those that undo included

	observed   []change // since the last step
	components int
	cut        *cutOff // by all that is closed; nil until it is asked for
	tolls      tolls
}

// A step is the edits of one press, or of one hazard layer.
type step struct {
	title   string // as given, and maybe ""
	changes []change
	effect  effect
	toll    *toll // of the state after it
}

func newHistory(n *network.Network) *history {
	h := &history{network: n, components: n.Summary().Components}
	for e := range n.Snapshot().Edges() {
		h.graph.add(linkOf(e))
	}
	return h
}

// observe must be told of each edit at once, also of those of a step that then fails.
func (h *history) observe(r network.Result) {
	c := changeOf(h.network, r, &h.graph)
	c.components, h.components = r.Components-h.components, r.Components
	h.observed = append(h.observed, c)
}

// record is told of each step once it is made and logged, resumed ones too. A step has at least
// one edit, and no query. Its title may be "".
func (h *history) record(title string, edits []network.Edit) {
	made, observed := &step{title: title}, h.observed[len(h.observed)-len(edits):]
	h.observed, h.cut, h.version = nil, nil, h.version+1
	var from *step // the one that the last undo took an edit of
	undoneBefore := len(h.undone)
	for i, edit := range edits {
		switch {
		case edit.Op != network.OpUndo:
			observed[i].edit = &edits[i]
			made.changes = append(made.changes, observed[i])
		case len(made.changes) > 0:
			made.changes = made.changes[:len(made.changes)-1]
		default:
			from = h.takeBack(from)
		}
	}
	for _, back := range h.undone[undoneBefore:] {
		slices.Reverse(back.changes)
	}
	if len(made.changes) > 0 {
		h.push(made)
	} else if from != nil && len(from.changes) > 0 {
		from.effect, from.toll = h.effectOf(from.changes), h.tolls.take(h.network, h.version)
	}
}

// takeBack moves the latest edit to the steps undone, beside the one before if both are of the same step.
func (h *history) takeBack(last *step) *step {
	from := h.standing[len(h.standing)-1]
	if from != last {
		h.undone = append(h.undone, &step{title: from.title})
	}
	back, kept := h.undone[len(h.undone)-1], len(from.changes)-1
	back.changes, from.changes = append(back.changes, from.changes[kept]), from.changes[:kept]
	if kept == 0 {
		h.standing = h.standing[:len(h.standing)-1]
	}
	return from
}

// push adds a step. Unless it repeats the last that was undone, nothing can be redone after it.
func (h *history) push(made *step) {
	if last := len(h.undone) - 1; last >= 0 && slices.EqualFunc(made.changes, h.undone[last].changes, sameEdit) {
		h.undone = h.undone[:last]
	} else {
		h.undone = nil
	}
	made.effect, made.toll = h.effectOf(made.changes), h.tollBefore(len(h.standing))
	if slices.ContainsFunc(made.changes, func(c change) bool { return c.edit.Op != network.OpReweight }) {
		made.toll = h.tolls.take(h.network, h.version)
	}
	h.standing = append(h.standing, made)
}

func sameEdit(a, b change) bool {
	// Both are in the log, so neither fails.
	first, _ := netfile.MarshalEdit(*a.edit)
	second, _ := netfile.MarshalEdit(*b.edit)
	return bytes.Equal(first, second)
}

func (h *history) tollBefore(index int) *toll {
	if index == 0 {
		return h.tolls.first
	}
	return h.standing[index-1].toll
}

// cutOff returns what is out of reach for all the edges that are closed now.
func (h *history) cutOff() *cutOff {
	if h.cut == nil {
		var gaps []*link
		if len(h.standing) > 0 {
			gaps = closedLinks(h.network.Snapshot())
		}
		h.cut = new(h.graph.beyond(gaps))
	}
	return h.cut
}

// A listing is what a page shows of a history.
type listing struct {
	Version int     `json:"version"`
	Count   int     `json:"count"`
	Entries []entry `json:"entries"`        // the latest, and that first
	Redo    string  `json:"redo,omitempty"` // the title of the step
	CutOff  *cutOff `json:"cut_off"`
}

// An entry is a step as a page tells it.
type entry struct {
	Title string `json:"title"`
	effect
	// Sites and Demand are what the step cut off. They are negative if it reconnected them, and 0 if that is not known.
	Sites  int     `json:"sites,omitempty"`
	Demand float64 `json:"demand,omitempty"`
}

func (h *history) list(most int) *listing {
	l := &listing{Version: h.version, Count: len(h.standing), Entries: []entry{}, CutOff: h.cutOff()}
	for i := len(h.standing) - 1; i >= 0 && len(l.Entries) < most; i-- {
		l.Entries = append(l.Entries, h.entry(i))
	}
	if len(h.undone) > 0 {
		l.Redo = h.titleOf(h.undone[len(h.undone)-1])
	}
	return l
}

func (h *history) entry(index int) entry {
	e := entry{Title: h.titleOf(h.standing[index]), effect: h.standing[index].effect}
	if before, after := h.tollBefore(index), h.standing[index].toll; before.isKnown() && after.isKnown() {
		e.Sites, e.Demand = after.sites-before.sites, after.demand-before.demand
	}
	return e
}
