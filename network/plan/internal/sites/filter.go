package sites

import (
	"slices"

	"github.com/planemsf/planemsf/internal/remedy"
	"github.com/planemsf/planemsf/internal/wording"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/internal/lines"
	"github.com/planemsf/planemsf/network/internal/props"
	"github.com/planemsf/planemsf/network/internal/rules"
	"github.com/planemsf/planemsf/network/internal/snapshot"
)

// checkKnown refuses a filter of roads that tests a property which none has.
func checkKnown(roads *snapshot.Whole, where network.Filter, option remedy.Option) error {
	for _, name := range where.Properties() {
		if !slices.ContainsFunc(roads.Lines, func(line lines.Facts) bool { return props.Tag(line.Properties, name) != nil }) {
			return remedy.Errorf("%.0w%v: %w %q; the first road has %s",
				ErrNoRoad, option, network.ErrUnknownProperty, name, wording.List(props.Names(roads.Line(0).Properties)))
		}
	}
	return nil
}

// doubts returns a sentence for each test of a filter of roads that may not do what was meant.
func doubts(roads *snapshot.Whole, where network.Filter, option remedy.Option) []string {
	parsed, _ := rules.ParseFilter(where.Conditions()...) // it has been parsed before
	watch := parsed.NewWatch(option)
	for i := 0; i < len(roads.Lines) && watch.See(roads.Lines[i].Properties); {
		i++
	}
	return watch.Warnings()
}
