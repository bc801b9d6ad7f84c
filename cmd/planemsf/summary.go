package main

import (
	"math"
	"strconv"
	"strings"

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
		{"junctions", count(s.Junctions)},
		{"edges", count(s.Edges) + " (" + count(s.OffPlaneEdges) + " off-plane)"},
		{"components", count(s.Components)},
		{"forest edges", count(s.ForestEdges)},
		{"forest weight", amount(s.Weight) + " " + s.Unit},
	}
	lines = append(lines, tallyLines(s.Existing, s.New)...)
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
	return counted(t.Edges, "edge") + ", length " + amount(t.Length)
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

// count writes n with commas between thousands.
func count(n int) string { return groupThousands(strconv.Itoa(n)) }

func counted(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return count(n) + " " + noun
}

// amount writes a weight for people: two decimals, or three digits of a small one.
func amount(x float64) string {
	if size := math.Abs(x); size >= 1e15 || size < 1 && size > 0 {
		return strconv.FormatFloat(x, 'g', 3, 64)
	}
	whole, decimals, _ := strings.Cut(strconv.FormatFloat(x, 'f', 2, 64), ".")
	return groupThousands(whole) + "." + decimals
}

func groupThousands(digits string) string {
	for i := len(digits) - 3; i > 0 && digits[i-1] != '-'; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	return digits
}
