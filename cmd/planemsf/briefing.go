package main

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/planemsf/planemsf/internal/report"
	"github.com/planemsf/planemsf/internal/wording"
)

// A stream of edits may bring warnings without end, so a page gets only so many.
const mostWarningsKept = 500

// A briefing collects what the command says beside a result, since it is the page that gets mailed.
type briefing struct {
	scenario, warnings []string
	unkept             int // warnings
	paths              []string
	closingNotes       []string // printed after the results
}

func (b *briefing) keep(warning string) {
	if len(b.warnings) < mostWarningsKept {
		b.warnings = append(b.warnings, warning)
	} else {
		b.unkept++
	}
}

// forMap names each file without its folders, which mean nothing to whoever gets the page.
func (b *briefing) forMap(top int, lists []report.List) *report.Briefing {
	paths, pairs := slices.Clone(b.paths), []string{}
	slices.SortFunc(paths, func(x, y string) int { return len(y) - len(x) })
	for _, path := range paths {
		pairs = append(pairs, path, filepath.Base(path))
	}
	short := strings.NewReplacer(pairs...).Replace
	made := &report.Briefing{Warnings: []string{}, Lists: lists, Top: top}
	for _, line := range b.scenario {
		made.Scenario = append(made.Scenario, short(line))
	}
	for _, warning := range slices.Concat(b.warnings, b.closingNotes) {
		made.Warnings = append(made.Warnings, short(warning))
	}
	if b.unkept > 0 {
		made.Warnings = append(made.Warnings, "and "+wording.Count(b.unkept)+" more, which the command printed")
	}
	return made
}
