package plan

import (
	"cmp"
	"slices"

	"github.com/planemsf/planemsf/internal/report"
	"github.com/planemsf/planemsf/internal/wording"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
	"github.com/planemsf/planemsf/network/plan/internal/sites"
)

// Sources are the places of which a site needs any one, such as clinics. The three kinds may be mixed.
type Sources struct {
	// IDs are those of sites. Such a site is always [Joined], and has no way to go.
	IDs []string
	// Layer has further ones, which attach as sites do.
	Layer []netfile.Site
	// Roads, if it has a condition, makes a source of every open point of the roads that meet it.
	Roads network.Filter
}

// A Supply is what one source serves. The edges of a feature are one source.
type Supply struct {
	ID, Name string
	// Flow leaves out the source itself, except under [MeasureAccess] if that is a site with a demand.
	Flow Flow

	isRoad bool
}

// with returns the sources and one more site, unless its id is "". They may be nil.
func (s *Sources) with(id string) (all sites.Sources) {
	if s != nil {
		all = sites.Sources(*s)
	}
	if id != "" {
		all.IDs = append(slices.Clip(all.IDs), id)
	}
	return all
}

func (s *Sources) clone() *Sources {
	if s == nil {
		return nil
	}
	return &Sources{slices.Clone(s.IDs), slices.Clone(s.Layer), s.Roads}
}

func (s *Supply) named() string { return wording.Named(s.Name, s.ID) }

// field names the source of a site or a piece.
func (s *Supply) field(key, label string) report.Field {
	return report.Field{Key: key, Label: label, Value: s.ID, Words: s.named()}
}

// listSupplies returns those of the placing, as yet with no flows.
func (a *attached) listSupplies() []Supply {
	supplies := make([]Supply, len(a.Supplies))
	for i, source := range a.sourcesWhere(func(int) bool { return true }) {
		supplies[i] = Supply{ID: source.Site.ID, Name: source.Site.Name, isRoad: a.Supplies[i].Site == none}
	}
	return supplies
}

// sourcesWhere returns some of the supplies. A road has only its id and its name.
func (a *attached) sourcesWhere(such func(supply int) bool) (picked []*Attachment) {
	for i, s := range a.Supplies {
		switch {
		case !such(i):
		case s.Site == none:
			line := a.Roads.Line(s.Edge)
			picked = append(picked, &Attachment{Site: netfile.Site{ID: line.Source.ID, Name: line.Name()}, IsSource: true})
		default:
			picked = append(picked, &a.attachments[s.Site])
		}
	}
	return picked
}

func (a *attached) idleSources() []*Attachment {
	return a.sourcesWhere(func(i int) bool { return a.plights[i] != sites.Useful })
}

// supplyList ranks the sources that serve someone.
func supplyList(supplies []Supply, demand string, limit int) report.List {
	busy := slices.DeleteFunc(slices.Clone(supplies), func(s Supply) bool { return s.Flow.Sites == 0 })
	slices.SortStableFunc(busy, func(a, b Supply) int { return cmp.Or(cmp.Compare(b.Flow.Load, a.Flow.Load), b.Flow.Sites-a.Flow.Sites) })
	list := report.List{Title: "Sources that serve the most " + demandIn(demand) + ":", More: max(len(busy)-limit, 0)}
	for _, s := range busy[:min(limit, len(busy))] {
		entry := report.Entry{Figure: wording.Count(s.Flow.Sites), Text: s.named(), Fields: s.fields(demand), Refs: []report.Ref{{Kind: report.Site, Name: s.named()}}}
		if s.isRoad {
			entry.Refs = report.EdgeRefs(network.EdgeID{Feature: s.ID})
		}
		if demand != "" {
			entry.Figure, entry.Text = demandText(s.Flow.Load), entry.Text+", "+wording.Counted(s.Flow.Sites, "site")
		}
		list.Entries = append(list.Entries, entry)
	}
	return list
}

func (s *Supply) fields(demand string) report.Fields {
	fields := report.Fields{{Key: "source", Value: s.ID}, {Key: "sites", Value: s.Flow.Sites}}
	if demand != "" {
		fields = append(fields, report.Field{Key: "load", Value: s.Flow.Load})
	}
	return fields
}

// sourceTotals count the sources, unless only the one of an option Source was asked for, and name those that are cut off.
func (a *attached) sourceTotals(place int8) (totals report.Fields) {
	if a.opts.Sources != nil {
		totals = report.Fields{{Key: "sources", Label: "sources", Value: len(a.Supplies), Place: place}}
	}
	if idle := a.idleSources(); a.opts.Sources != nil || len(idle) > 0 {
		label := map[bool]string{true: "  cut off", false: "source cut off"}[a.opts.Sources != nil]
		totals = append(totals, idsTotal("sources_cut_off", label, idsOf(idle), place))
	}
	return totals
}

// sourceLayer returns one for the sources of a layer, or none if there are none.
func sourceLayer(crs []byte, sources []Attachment, describe func(*Attachment, report.Fields) report.Item) []netfile.Layer {
	if len(sources) == 0 {
		return nil
	}
	return []netfile.Layer{{CRS: crs, Name: "sources", Rows: report.Rows(report.Each(sources, describe), nil)}}
}
