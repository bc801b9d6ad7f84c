package sites

import (
	"fmt"
	"slices"
	"strings"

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
	return doubtsOf(len(roads.Lines), func(i int) []byte { return roads.Lines[i].Properties }, where, option)
}

func doubtsOf(count int, properties func(int) []byte, where network.Filter, option remedy.Option) []string {
	parsed, _ := rules.ParseFilter(where.Conditions()...) // it has been parsed before
	watch := parsed.NewWatch(option)
	for i := 0; i < count && watch.See(properties(i)); {
		i++
	}
	return watch.Warnings()
}

// Meeting marks the sites that meet a filter and are no sources, and adds to the doubts.
func (p *Placed) Meeting(such network.Filter, option remedy.Option) ([]bool, error) {
	given, meets := p.Reaches[:p.Given], make([]bool, len(p.Reaches))
	for _, name := range such.Properties() {
		if len(given) > 0 && !slices.ContainsFunc(given, func(r Reach) bool { return props.Tag(r.Site.Properties, name) != nil }) {
			return nil, remedy.Errorf("%v: %w %q; the first site has %s", option, network.ErrUnknownProperty, name, wording.List(props.Names(given[0].Site.Properties)))
		}
	}
	for i, r := range given {
		meets[i] = !p.IsSource[i] && such.Match(r.Site.Properties)
	}
	p.Doubts = append(p.Doubts, doubtsOf(len(given), func(i int) []byte { return given[i].Site.Properties }, such, option)...)
	if !slices.Contains(meets, true) {
		p.Doubts = append(p.Doubts, fmt.Sprintf("no site that needs a source meets %v %q", option, strings.Join(such.Conditions(), " and ")))
	}
	return meets, nil
}
