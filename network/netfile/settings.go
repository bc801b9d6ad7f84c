package netfile

// The settings of a file take effect here, whatever its format and its use.

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/planemsf/planemsf/internal/remedy"
	"github.com/planemsf/planemsf/internal/wording"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/internal/geodesy"
	"github.com/planemsf/planemsf/network/internal/props"
	"github.com/planemsf/planemsf/network/internal/rules"
	"github.com/planemsf/planemsf/network/netfile/internal/format"
	"github.com/planemsf/planemsf/network/netfile/internal/prjfile"
)

// settings are those of a Source, parsed, with what they have come to so far.
type settings struct {
	own, leftOut *rules.File // what goes with the features; nil if there is nothing to say
	audit        *rules.Audit
	seen, kept   int
	testsID      bool

	member []byte // the crs member that stands in for the file's own, or nil
	planar bool   // the coordinates are said to be projected, in a system that is left open
}

func (in *input) parseSettings() (err error) {
	s := &in.source
	where, _ := rules.ParseFilter(s.Where.Conditions()...) // they have been parsed before
	in.File = rules.File{Where: where, ID: s.ID, Name: s.NameProperty}
	if in.File != (rules.File{}) || s.content != 0 {
		in.own, in.leftOut, in.audit = new(in.File), &rules.File{ID: s.ID, LeftOut: true}, in.File.NewAudit()
	}
	in.testsID = slices.ContainsFunc(where.Properties(), func(name string) bool { return strings.EqualFold(name, "id") })
	s.Numbers = slices.Concat(s.Numbers, where.Numbers())
	if in.member, in.planar, err = parseCRS(s.CRS); err != nil {
		return fmt.Errorf("%w: crs: %w", network.ErrBadOption, err)
	}
	return nil
}

// parseCRS reads Source.CRS.
func parseCRS(text string) (member []byte, planar bool, err error) {
	var kind network.CRS
	switch {
	case text == "":
		return nil, false, nil
	case kind.UnmarshalText([]byte(text)) != nil:
		member = format.CRSNamed(text)
		if !geodesy.Known(member) && geodesy.Code(member) == "" && geodesy.WKT(member) == "" {
			err = fmt.Errorf("%.60q is not a code such as EPSG:27700, WKT, lonlat, planar, webmercator or worldmercator", text)
		}
	case kind == network.LonLat:
		member = format.CRSNamed("EPSG:4326")
	case kind != network.Auto:
		member = geodesy.Of(int(kind)).Member()
	}
	return member, kind == network.Planar, err
}

// followOwnPrj gives a CSV file the system that was written beside it, unless a setting says another.
func (in *input) followOwnPrj() {
	if in.source.CRS == "" && strings.EqualFold(filepath.Ext(in.Path), string(CSV)) {
		in.member = format.CRSNamed(prjfile.Own(in.Path))
	}
}

// contentOf reads the name of a type of geometry, such as MultiLineString25D.
func contentOf(name string) (format.Content, error) {
	switch name := strings.ToLower(name); {
	case strings.Contains(name, "point"):
		return format.HasPoints, nil
	case strings.Contains(name, "polygon") || strings.Contains(name, "surface"):
		return format.HasPolygons, nil
	case strings.Contains(name, "string") || strings.Contains(name, "curve"):
		return format.HasLines, nil
	}
	return 0, fmt.Errorf("%q is not Point, LineString, Polygon or the like", name)
}

// crsOf returns the crs member that counts where the file has this one, or nil.
func (in *input) crsOf(stated []byte) []byte {
	if in.member != nil {
		return in.member
	}
	if in.planar {
		if metric, _ := geodesy.Named(stated); metric == geodesy.LonLat || stated == nil {
			in.OnPlane = true
			return nil
		}
	}
	return stated
}

// tested returns what Source.Where sees of a record, in which its own id stands in for a property id.
func (in *input) tested(r *format.Record) []byte {
	if !in.testsID || r.ID == "" || props.Find(r.Properties, "id") != nil {
		return r.Properties
	}
	properties, _ := appendObject(nil, r.Properties, []Field{{"id", r.ID}}) // text cannot fail
	return properties
}

// settle gives a record the system and the id that the settings say, and marks it if they leave it out.
// Such a record must still count for row-N.
func (in *input) settle(r *format.Record) {
	if r.CRS = in.crsOf(r.CRS); in.own == nil || r.EndsLayer {
		return
	}
	properties := in.tested(r)
	in.audit.See(properties)
	r.ID, r.File = cmp.Or(in.own.IDOf(r.Properties), r.ID), in.own
	in.seen++
	switch suits := r.Content()&in.source.content == in.source.content; {
	case suits && in.own.Where.Match(properties):
		in.kept++
	case suits && in.Keep != nil && slices.Contains(in.Keep, in.idOf(r, in.IDProperty, in.seen)):
	default:
		r.LeftOut, r.File, r.Geometry = true, in.leftOut, format.Geometry{}
	}
}

// checkSettings tells, at the end of the file, of the settings that cannot have done what was meant.
func (in *input) checkSettings() error {
	if in.source.layerByNumber && in.Layer == "" && in.Picked != "" {
		return remedy.Errorf("there are several layers, and layerid does not pick one; give its name with %v", remedy.OtherLayer)
	}
	if in.seen == 0 {
		return nil
	}
	if err := in.audit.Err(); err != nil {
		return err
	}
	doubts := in.audit.Warnings()
	if in.kept == 0 {
		doubts = []string{strings.Join(append([]string{"its settings keep none of its " + wording.Counted(in.seen, "feature")}, doubts...), "; ")}
		if in.Points { // no closure and no edit can be an answer, but no site cannot
			return errors.New(doubts[0])
		}
	}
	for _, doubt := range doubts {
		in.Warn(doubt)
	}
	return nil
}

// featureOf returns a record as a network takes it.
func featureOf(r *format.Record, lines []network.Line) network.Feature {
	if r.File == nil {
		return network.Feature{ID: r.ID, Lines: lines, Properties: r.Properties}
	}
	f := &network.Feature{ID: r.ID, Lines: lines, Properties: r.Properties} // on the heap, which the usual case is spared
	rules.SetFile(f, r.File)
	return *f
}
