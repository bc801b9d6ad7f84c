package netfile

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"iter"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/planemsf/planemsf/internal/remedy"
	"github.com/planemsf/planemsf/internal/wording"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/internal/ids"
	"github.com/planemsf/planemsf/network/internal/props"
	"github.com/planemsf/planemsf/network/internal/removed"
	"github.com/planemsf/planemsf/network/netfile/internal/csvtable"
	"github.com/planemsf/planemsf/network/netfile/internal/format"
)

// A Scenario is some edits that are judged together, such as a flood or a proposed road.
type Scenario struct {
	// ID stands for it in a result. Name, which may be "", is what people call it.
	ID, Name string
	Edits    []network.Edit
	// File and Lines, which has one for each edit, give the place of a fault. Both are optional.
	File  string
	Lines []int
	// Err is why it could not be read, with the line.
	Err error
}

// ReadScenario reads a whole file as one, in time linear in the file. A raster, or a layer that starts with a polygon
// and has no "op", is a hazard layer, which is read as by [ReadClosures]. Anything else is a file of
// edits, in which a line without "op" is a new road. Its ID is [Source.NameProperty], which here is the name
// itself, or else the stem of the file's name.
func ReadScenario(r io.Reader, n *network.Network, where network.Filter) (s Scenario, notes Notes) {
	source := sourceOf(r)
	s.File = cmp.Or(source.Name, source.Path)
	if source.NameProperty == "" {
		s.Name = source.Layer
	}
	s.ID, source.NameProperty = cmp.Or(source.NameProperty, stemOf(cmp.Or(source.Path, source.Name))), ""
	start := &recorder{Reader: source.Reader, read: new(bytes.Buffer)}
	source.Reader = start
	reader := newScenarioReader(&source, n, where, false)
	isHazard, hasLine := false, false
	for e, err := range reader.All() {
		switch {
		case start.read == nil:
		case e.Op == "", e.Op == network.OpReweight && reader.lacksOp: // Clipping leaves a hazard layer with empty features.
		case !reader.implied || e.Op == network.OpInsert && !isHazard:
			isHazard, start.read = false, nil
		default:
			isHazard, hasLine = true, hasLine || e.Op == network.OpInsert
		}
		s.add(&e, reader.Line(), err)
		if s.Err != nil && start.read == nil {
			break
		}
	}
	if !isHazard && (s.Edits != nil || reader.Err() == nil) {
		s.Err = cmp.Or(s.Err, reader.Err())
		return s, reader.Notes()
	}
	source.Reader = io.MultiReader(start.read, start.Reader)
	closures, notes, err := ReadClosures(&source, n, where)
	s.Edits, s.Lines, s.Err = nil, nil, err
	if err != nil && hasLine {
		s.Err = fmt.Errorf(`%w; a new road among areas needs the op "insert"`, err)
	} else if err != nil && !isHazard && !reader.metRaster() {
		s.Err = reader.Err()
	}
	if isHazard && reader.in.Picked != "" { // only the first reading knew that a layer of lines would have done too
		for warning := range strings.SplitSeq(reader.Notes().remarks, "\x00") {
			if !strings.Contains(notes.remarks, warning) {
				notes.remark(warning)
			}
		}
	}
	for i := range closures {
		s.add(&closures[i].Edit, closures[i].Line, nil)
	}
	return s, notes
}

// farAway stands in for the close of an area of which reprojection has left nothing.
const farAway network.Op = "\x00"

func (s *Scenario) add(e *network.Edit, line int, err error) {
	s.Err = cmp.Or(s.Err, err)
	if e.Op != farAway {
		s.Edits, s.Lines = append(s.Edits, *e), append(s.Lines, line)
	}
}

func stemOf(path string) string {
	name := strings.TrimSuffix(strings.TrimSuffix(filepath.Base(path), ".gz"), ".bz2")
	return strings.TrimSuffix(name, filepath.Ext(name))
}

// A recorder keeps what has been read until that is set to nil, so that even a pipe can be read again.
type recorder struct {
	io.Reader
	read *bytes.Buffer
}

func (r *recorder) Read(p []byte) (int, error) {
	count, err := r.Reader.Read(p)
	if r.read != nil {
		r.read.Write(p[:count])
	}
	return count, err
}

// ReadScenarios yields one for each feature of a file, with its id: a row with "op" is that edit, a line is a new
// road, and a polygon closes the edges that match where. If by names a property, the features with one value of it are
// one scenario, and the whole file is held. A fault that ends the reading comes last, as the Err of a scenario with no ID.
//
// The sequence can be ranged over once, in time linear in the file. The notes are complete after that.
func ReadScenarios(r io.Reader, n *network.Network, where network.Filter, by string) (iter.Seq[Scenario], *Notes) {
	source, notes := sourceOf(r), new(Notes)
	return func(yield func(Scenario) bool) {
		reader := newScenarioReader(&source, n, where, true)
		reader.by = by
		defer func() { *notes = reader.Notes() }()
		held := grouping{places: map[string]int{}}
		for e, err := range reader.All() {
			if by != "" {
				held.add(reader, &e, err)
			} else if !yield(reader.alone(&e, err)) {
				return
			}
		}
		groups := held.groups
		if doubt := dryZones(held.areas); doubt != "" && source.Where == (network.Filter{}) {
			reader.in.Warn(doubt)
		}
		if err := cmp.Or(reader.Err(), held.unknown); err != nil {
			if reader.metRaster() {
				err = errors.New("a raster has no features; given as a file of its own, it is one scenario")
			}
			groups = []Scenario{{File: reader.file, Err: err}} // any group may lack features
		}
		for i := 0; i < len(groups) && yield(groups[i]); i++ {
			groups[i] = Scenario{}
		}
	}, notes
}

// alone makes a scenario of the last edit. One that names a road is called after that.
func (r *EditReader) alone(e *network.Edit, err error) Scenario {
	s := Scenario{ID: r.idOf(e), Name: props.RoadName(e.Feature.Properties, r.in.source.NameProperty), File: r.file}
	if s.Name == "" && (e.Op == network.OpDelete || e.Op == network.OpReweight) {
		road, _ := firstEdgeOf(r.network, s.ID)
		s.Name = road.Name()
	} else if s.Name == "" && e.Op == network.OpReopen {
		if gone := removed.Of(r.network).Answering(ids.FeatureOf(s.ID)); gone != nil {
			s.Name = gone[len(gone)-1].Line.Name()
		}
	}
	s.add(e, r.Line(), err)
	return s
}

// A grouping collects edits by the value of a property.
type grouping struct {
	groups  []Scenario
	areas   []Area         // with only their properties
	places  map[string]int // by value
	isKnown bool           // some feature has the property
	unknown error          // or else says so
}

func (g *grouping) add(r *EditReader, e *network.Edit, err error) {
	value := props.Tag(e.Feature.Properties, r.by)
	if value != nil {
		g.isKnown, g.unknown = true, nil
	} else if !g.isKnown && g.unknown == nil && err == nil {
		holder, names := "the file", r.columns
		if names == nil {
			holder, names = "the first feature", props.Names(e.Feature.Properties)
		}
		g.unknown = fmt.Errorf("%w %q; %s has %s", network.ErrUnknownProperty, r.by, holder, wording.List(names))
	}
	if props.Blank(value) {
		g.groups = append(g.groups, r.alone(e, cmp.Or(err, at(r.Line(), fmt.Errorf("the feature has no %q, and so is in no group", r.by)))))
		return
	}
	id, _ := props.ID(value)
	if !r.in.isJSON {
		id = csvtable.WholeNumber(id)
	}
	i, found := g.places[id]
	if !found {
		i = len(g.groups)
		g.places[id], g.groups = i, append(g.groups, Scenario{ID: id, File: r.file})
	}
	if f := &e.Feature; e.Op == network.OpDelete && f.ID != "" && r.in.own == nil && r.rules.Name(f.ID, f.Properties) == f.ID {
		f.Properties = nil // which have no more to say
	}
	if r.implied && e.Op == network.OpClose {
		g.areas = append(g.areas, Area{Properties: e.Feature.Properties})
	}
	g.groups[i].add(e, r.Line(), err)
}

// implications are what an EditReader needs to take a feature without "op" for the edit that its shape implies.
type implications struct {
	enabled bool
	file    string
	each    bool           // a shape counts for more than a column weight does
	where   network.Filter // of every area
	by      string         // a column to read in every row
	columns []string       // of a CSV file that lacks it
	rows    int

	lacksOp                      bool // it is a table with no such column
	doubtedWeights, doubtedCosts bool

	// Of the last record:
	implied bool
	ownID   string // if a new road had to take another
}

func newScenarioReader(source *Source, n *network.Network, where network.Filter, each bool) *EditReader {
	r := NewEditReader(source).For(n)
	r.implications = implications{enabled: true, file: cmp.Or(source.Name, source.Path), each: each, where: where}
	return r
}

func (r *EditReader) metRaster() bool { return r.in != nil && r.in.format.ReadCells != nil }

// isImplied reports whether the shape of a record says which edit it is.
func (m *implications) isImplied(r *format.Record) bool {
	return m.enabled && len(r.Lines)+len(r.Polygons) > 0 && props.Blank(props.Find(r.Properties, "op"))
}

// outranksWeight reports whether a row of a table with a column weight, and none op, is still no reweight.
func (r *EditReader) outranksWeight(rec *format.Record) bool {
	if !r.isImplied(rec) {
		return false
	}
	outranks := r.each || len(rec.Polygons) > 0
	if !outranks && !r.doubtedWeights {
		r.doubtedWeights = true
		r.in.Warn(`took the rows for reweights, since there is a column "weight"; if their lines are new roads, add a column "op" that says insert`)
	}
	return outranks
}

// doubtCost warns of an estimate that the column cost of a comparison would not be.
func (r *EditReader) doubtCost(properties []byte) {
	if !r.doubtedCosts && r.rules.Weight+r.rules.Rate == "" && props.Blank(props.Find(properties, "weight")) && props.Set(props.Find(properties, "cost")) {
		r.doubtedCosts = true
		r.in.Warn(`a new road costs its length, and not its "cost"; to use that, name it "weight", or give ` + remedy.Weight.To("cost").String() + " if the network has it too")
	}
}

// impliedEdit closes the area of a record as a hazard layer would, or else inserts its lines.
func (r *EditReader) impliedEdit(rec *format.Record) (e network.Edit, err error) {
	if len(rec.Polygons) > 0 {
		e = network.Edit{Op: network.OpClose, Feature: featureOf(rec, nil), Area: polygonsOf(rec)}
		e.Where, err = narrowed(r.where, rec.Properties)
		return e, err
	}
	if e, err = editOfKind(network.OpInsert, rec, r.rules); err != nil {
		return e, err
	}
	// Layers number their features each for itself, so a road of the network may have the same id by chance.
	id := cmp.Or(rec.File.IDOf(rec.Properties), r.rules.Name(rec.ID, rec.Properties), r.rules.Origin.File.IDOf(rec.Properties))
	if _, isTaken := firstEdgeOf(r.network, id); id != "" && !isTaken {
		return e, nil
	}
	r.ownID = cmp.Or(id, ids.Row(r.rows))
	e.Feature = network.Feature{ID: "new-" + cmp.Or(id, "row") + "-" + strconv.Itoa(r.rows), Lines: e.Feature.Lines, Properties: rec.Properties}
	if r.rules.ID != "" {
		e.Feature.Properties, err = appendObject(nil, rec.Properties, []Field{{r.rules.ID, e.Feature.ID}})
	}
	return e, err
}

func firstEdgeOf(n *network.Network, id string) (first network.Edge, found bool) {
	for e := range n.EdgesOf(id) {
		return e, true
	}
	return first, false
}

// idOf returns that of the feature from which the last edit was read.
func (r *EditReader) idOf(e *network.Edit) string {
	f := &e.Feature
	return cmp.Or(r.ownID, r.in.own.IDOf(f.Properties), r.rules.Name(f.ID, f.Properties), r.rules.Origin.File.IDOf(f.Properties), ids.Row(r.rows))
}

// narrowed adds the conditions of an area's property "where". Plain text under that name is more likely to be a place.
func narrowed(where network.Filter, properties []byte) (network.Filter, error) {
	value := props.Find(properties, "where")
	if len(value) == 0 || value[0] != '[' {
		return where, nil
	}
	own, err := readWhere(value)
	if err != nil {
		return where, err
	}
	return network.ParseFilter(slices.Concat(where.Conditions(), own.Conditions())...)
}
