package mapview

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/planemsf/planemsf/internal/report"
)

func TestAPictureCountsWhatAListLeavesOutOnlyAsFarAsThatIsKnown(t *testing.T) {
	roads := triangle(t).Snapshot()
	for said, size := range map[string]struct{ entries, more int }{
		"and 3 more":           {8, 0},
		"and 102 more":         {100, 7},
		"and at least 95 more": {100, 0},
		"and 145 more":         {150, 0},
	} {
		s := Forest(roads)
		entries := slices.Repeat([]report.Entry{{Text: "a road"}}, size.entries)
		s.Explain(roads, &report.Report{Lists: func(int) []report.List { return []report.List{{Entries: entries, More: size.more}} }}, &report.Briefing{})
		_, text := svgText(t, s)
		assert.Contains(t, text, said)
	}
}

func TestALongNameBreaksBetweenItsParts(t *testing.T) {
	title := font{size: 20, bold: true}
	assert.Equal(t, []string{"ky4_disconnected_", "pipes and more"}, title.wrap("ky4_disconnected_pipes and more", 292))
	assert.Equal(t, []string{"a b_WW", "WWW_c"}, title.wrap("a b_WWWWW_c", 100))
}
