package main

import (
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/planemsf/planemsf/internal/report"
	"github.com/planemsf/planemsf/internal/wording"
)

// A stream of edits may bring warnings without end, so a page gets only so many.
const mostWarningsKept = 500

// A briefing collects what the command says beside a result, since it is the page that gets mailed.
type briefing struct {
	scenario, warnings []string
	unkept             int      // warnings
	paths              []string // that a message may name
	closingNotes       []string // printed after the results
}

func (b *briefing) keep(warning string) {
	if len(b.warnings) < mostWarningsKept {
		b.warnings = append(b.warnings, warning)
	} else {
		b.unkept++
	}
}

func (b *briefing) forMap(top int, lists []report.List) *report.Briefing {
	warnings := slices.Concat(b.warnings, b.closingNotes)
	if b.unkept > 0 {
		warnings = append(warnings, "and "+wording.Count(b.unkept)+" more, which the command printed")
	}
	return &report.Briefing{Scenario: b.scenario, Warnings: warnings, Lists: lists, Top: top, Paths: withoutFolders(b.paths)}
}

// withoutFolders names each file alone, since its folders mean nothing to whoever gets the page.
func withoutFolders(paths []string) *strings.Replacer {
	var pairs []string
	for _, path := range slices.SortedFunc(slices.Values(paths), func(x, y string) int { return len(y) - len(x) }) {
		if name := filepath.Base(path); path != "" {
			quoted := strconv.Quote(path) // which doubles the backslashes of Windows
			pairs = append(pairs, path, name, quoted[1:len(quoted)-1], name)
		}
	}
	return strings.NewReplacer(pairs...)
}
