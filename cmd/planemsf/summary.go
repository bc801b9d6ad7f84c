package main

import (
	"strings"

	"github.com/planemsf/planemsf/internal/wording"
	"github.com/planemsf/planemsf/network"
)

// summary is the last thing that a command prints. A command with more to say
// embeds it in a type of its own.
type summary struct {
	network.Summary
	Verified bool `json:"verified,omitempty"`
}

// labelled is one line of a summary as text.
type labelled struct{ label, value string }

func (s summary) lines() []labelled {
	lines := []labelled{
		{"junctions", wording.Count(s.Junctions)},
		{"edges", wording.Count(s.Edges) + " (" + wording.Count(s.OffPlaneEdges) + " off-plane)"},
		{"components", wording.Count(s.Components)},
		{"forest edges", wording.Count(s.ForestEdges)},
		{"forest weight", wording.Amount(s.Weight) + " " + s.UnitName},
	}
	lines = append(lines, tallyLines(s.Existing, s.New)...)
	if s.LeftOut != nil {
		lines = append(lines, labelled{"left out", wording.Counted(*s.LeftOut, "feature")})
	}
	if s.Verified {
		lines = append(lines, labelled{"verified", "gonum's Kruskal finds the same forest"})
	}
	return lines
}

// tallyLines divides the weight above them into built and new, if --existing was given.
func tallyLines(existing, toBuild *network.Tally) []labelled {
	if existing == nil || toBuild == nil {
		return nil
	}
	return []labelled{{"  existing", tally(existing)}, {"  new", tally(toBuild)}}
}

func tally(t *network.Tally) string {
	return wording.Counted(t.Edges, "edge") + ", length " + wording.Amount(t.Length)
}

func (c *console) printSummary(s interface{ lines() []labelled }) error {
	if c.json {
		return c.printJSON(s)
	}
	for _, line := range s.lines() {
		c.printf("%-14s %s", line.label, line.value)
	}
	return nil
}

// totalsOf returns a summary's lines for a map to show.
func totalsOf(lines []labelled) (totals [][2]string) {
	for _, line := range lines {
		totals = append(totals, [2]string{strings.TrimSpace(line.label), line.value})
	}
	return totals
}
