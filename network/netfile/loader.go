package netfile

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/planemsf/planemsf/internal/remedy"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/internal/props"
	"github.com/planemsf/planemsf/network/internal/rules"
	"github.com/planemsf/planemsf/network/netfile/internal/format"
)

// A Loader builds one network from several files. The features of each follow
// those of the last, also in the count for row-N, and are reprojected to the
// system of the first. Its errors and warnings start with the file's [Source.Name], if it has one.
//
// To save memory, it drops the [network.Line.Text] of a line whose points would be
// written with the very same digits.
type Loader struct {
	opts      network.Options
	builder   *network.Builder // made anew if a format adds to the options, which it may until the first feature
	started   bool
	files     []*loadedFile
	rows      int
	starts    []featureStart                // see noteStart
	added     map[*network.Line]*loadedFile // the lines of every file but the first
	systems   ownSystem
	network   *network.Network
	keepsText bool // as Read does
}

type loadedFile struct {
	name         string
	notes        Notes
	firstPolygon string
	lastRow      int
	filtered     layerFilter
	onPlane      bool
}

type featureStart struct{ row, line int }

// NewLoader returns a Loader that has read nothing.
func NewLoader(opts network.Options) *Loader {
	l := &Loader{opts: opts}
	l.systems.rules = func() *rules.Rules { return rules.Of(l.builderSoFar()) }
	return l
}

// needBuilder returns the builder for use, after which its options are fixed.
func (l *Loader) needBuilder() *network.Builder {
	l.started = true
	return l.builderSoFar()
}

func (l *Loader) builderSoFar() *network.Builder {
	if l.builder == nil {
		l.builder = network.NewBuilder(l.opts)
	}
	return l.builder
}

func (l *Loader) newFile(r io.Reader) *loadedFile {
	l.files = append(l.files, &loadedFile{name: sourceOf(r).Name, lastRow: l.rows})
	return l.files[len(l.files)-1]
}

func (f *loadedFile) named(err error) error {
	if err == nil || f.name == "" {
		return err
	}
	return fmt.Errorf("%s: %w", f.name, err)
}

// Read adds the features of a file.
func (l *Loader) Read(r io.Reader) (Notes, error) {
	file := l.newFile(r)
	want := format.Lines
	if l.opts.FromPoints {
		want = format.Nodes
	}
	in, err := open(r, want)
	if err == nil {
		err = in.fitReprojection(l.readFeatures(in, file))
	}
	file.notes, file.lastRow = in.notes, l.rows
	return file.notes, file.named(err)
}

func (l *Loader) readFeatures(in *input, file *loadedFile) error {
	l.followCRS(in)
	in.Polygons, in.Where, in.table = l.opts.Rings, l.opts.Where, hintsFor(rules.Of(l.builderSoFar()))
	in.Rules, in.Added = rules.Of(l.builderSoFar()), l.rows > 0
	in.JoinByNodes = func(from, to string) {
		l.joinByNodes(from, to)
		in.Rules = rules.Of(l.builderSoFar())
	}
	where, all := l.opts.Where, l.opts.Nodes != "" || l.opts.Rings || l.opts.FromPoints
	if l.opts.Saved {
		if len(l.files) > 1 {
			return remedy.Errorf("%w: %v reads one file, which has all the roads that the network had; insert others by edits", network.ErrBadOption, remedy.Saved)
		}
		where, all = network.Filter{}, true // the builder has a rule of its own
		in.followOwnPrj()
	}
	if l.opts.FromPoints {
		in.table.projected, in.notes.fromPoints = l.systems.projected(), true
	}
	if len(l.files) == 1 {
		in.LayerHint = remedy.NetworkLayer.To("NAME")
	}
	in.dropPlainText, in.target = !l.keepsText, &l.systems
	in.keeps = func(r *format.Record) bool {
		return (all || len(r.Lines) > 0) && where.Match(r.Properties) && in.File.Where.Match(in.tested(r))
	}
	rowsBefore, started := l.rows, !in.isJSON
	var columns []string
	err := in.each(func(r *format.Record) error {
		started, file.onPlane, l.systems.onPlane = true, in.OnPlane, in.OnPlane
		if in.AlsoByRow && !r.EndsLayer {
			l.keepRowName(r)
		}
		if l.rows == rowsBefore && !r.EndsLayer {
			columns = props.Names(r.Properties)
		}
		if l.opts.FromPoints && !r.EndsLayer {
			in.pointsAsLines(r, l.opts.ID, l.rows+1)
		}
		l.add(r, &in.notes, file)
		return nil
	})
	if len(l.files) == 1 {
		rules.Of(l.builder).Origin.File = in.File
	}
	if in.source.Where != (network.Filter{}) || in.source.content != 0 {
		rules.Of(l.builder).Origin.Filtered = true
	}
	switch rows := l.rows - rowsBefore; {
	case err != nil:
		return err
	case !started:
		return errors.New("the input is empty")
	case rows > 0 && rows == in.notes.NoGeometry && !l.opts.FromPoints && (columns != nil || rows > 1 || !in.isJSON):
		return noGeometry(columns)
	}
	l.systems.endLayer()
	return nil
}

// followCRS lets the setting of the first file stand in for the options, since that file's system is the network's.
func (l *Loader) followCRS(in *input) {
	if len(l.files) > 1 || l.started || in.member == nil && !in.planar {
		return
	}
	if l.opts.CRS, l.opts.System, l.builder = network.Auto, "", nil; in.planar {
		l.opts.CRS = network.Planar
	}
}

// takesLinks reports whether a row with no geometry may be an edge.
func (l *Loader) takesLinks() bool { return l.opts.Nodes != "" || l.opts.Saved }

// keepRowName lets edits call the next feature row-N, if that would be its name but for its format's id.
func (l *Loader) keepRowName(r *format.Record) {
	opts := rules.Of(l.builder)
	if opts.Origin.Rows == nil {
		opts.Origin.Rows = map[string]string{}
	}
	if r.ID != "" && r.File.IDOf(r.Properties)+opts.Name("", r.Properties) == "" {
		opts.Origin.Rows[fmt.Sprint("row-", l.rows+1)] = r.ID
	}
}

// pointsAsLines gives the points of a record the form that a builder takes, and names them as sites are named.
func (in *input) pointsAsLines(r *format.Record, idProperty string, row int) {
	for i := range r.Points {
		r.Lines = append(r.Lines, network.Line{Points: r.Points[i : i+1]})
	}
	r.ID, r.Points, r.PointCount = in.idOf(r, idProperty, row), nil, 0
}

// joinByNodes follows a format's own ids, unless the options say how lines join.
func (l *Loader) joinByNodes(from, to string) {
	byNodes := l.opts
	if byNodes.Nodes = from + "," + to; !l.started && l.opts.Nodes == "" && l.opts.Junctions == network.Shared && byNodes.Validate() == nil {
		l.opts, l.builder = byNodes, network.NewBuilder(byNodes)
	}
}

func (l *Loader) add(r *format.Record, notes *Notes, file *loadedFile) {
	if l.opts.Rings {
		r.Lines, r.PolygonCount = slices.Concat(r.Lines, slices.Concat(r.Polygons...)), 0
	}
	if l.systems.add(r); r.EndsLayer {
		return
	}
	l.rows++
	if r.LeftOut {
		r.Lines = []network.Line{{}} // so that it counts as left out
	}
	l.noteFileOf(r.Lines)
	if (len(r.Lines) > 0 || l.takesLinks()) && (r.File == nil || !r.File.LeftOut) {
		file.filtered.see(l.opts.Where, r.Properties)
	}
	l.needBuilder().Add(featureOf(r, r.Lines))
	if len(r.Lines) > 0 || l.takesLinks() {
		l.noteStart(r.Line)
	}
	if r.PolygonCount > 0 && notes.Polygons == 0 {
		file.firstPolygon = fmt.Sprint("feature ", l.rows)
		if name := cmp.Or(r.ID, idIn(r.Properties, "id"), idIn(r.Properties, "name")); name != "" {
			file.firstPolygon += fmt.Sprintf(" (%q)", name)
		}
	}
	notes.Points, notes.Polygons = notes.Points+r.PointCount, notes.Polygons+r.PolygonCount
	if r.Empty() && !l.takesLinks() {
		notes.NoGeometry++
	}
}

// noteStart records the line of a feature that the builder may find fault with,
// unless it follows from the last record at one feature a line.
func (l *Loader) noteStart(line int) {
	if last := len(l.starts) - 1; last < 0 || l.starts[last].lineOf(l.rows) != line {
		l.starts = append(l.starts, featureStart{l.rows, line})
	}
}

// lineOf returns that of a later row, or 0 in a file that has no lines.
func (s featureStart) lineOf(row int) int {
	if s.line == 0 {
		return 0
	}
	return s.line + row - s.row
}

// noGeometry is the error for a table that has these columns, and no lines.
func noGeometry(columns []string) error {
	if from, to, ok := props.NodeColumns(columns); ok {
		return remedy.Errorf("no row has a geometry, but %q and %q look like node ids; %v joins the links by them, "+
			"with %v for their cost or %v for their positions", from, to, remedy.Nodes.To(from+","+to), remedy.Weight, remedy.NodeFile)
	}
	if len(columns) == 0 {
		return errors.New("no row has a geometry, or properties that could be node ids")
	}
	return remedy.Errorf("no row has a geometry; if two of the columns %.40q hold node ids, %v joins the links by them",
		columns[:min(len(columns), 20)], remedy.Nodes.To("FROM,TO"))
}

// Build makes the network of all that has been read, at the cost of [network.Builder.Build].
func (l *Loader) Build() (n *network.Network, err error) {
	l.needBuilder().SetCRS(l.systems.result())
	l.network, err = l.builder.Build()
	starts := l.starts
	if l.starts = nil; err == nil || len(l.files) == 0 {
		return l.network, err
	}
	if errors.Is(err, network.ErrMissingWeight) && l.opts.Rates == "" {
		err = remedy.Errorf("%w; %v gives such features a cost", err, remedy.DefaultWeight)
	}
	file := l.files[0]
	if fault, ok := errors.AsType[*network.FeatureError](err); ok && fault.Row > 0 {
		file = l.files[slices.IndexFunc(l.files, func(f *loadedFile) bool { return f.lastRow >= fault.Row })]
		later, _ := slices.BinarySearchFunc(starts, fault.Row+1, func(s featureStart, row int) int { return s.row - row })
		if later > 0 && starts[later-1].line > 0 {
			err = &Error{starts[later-1].lineOf(fault.Row), err}
		}
	}
	return nil, file.named(err)
}

// Warnings returns those of [Notes.Warnings] for each file and, after Build,
// those of [network.Network.Warnings].
func (l *Loader) Warnings() (warnings []string) {
	add := func(file *loadedFile, sentences ...string) {
		for _, sentence := range sentences {
			warnings = append(warnings, file.named(errors.New(sentence)).Error())
		}
	}
	for _, file := range l.files {
		add(file, file.notes.warnings(file.firstPolygon)...)
		if len(l.files) > 1 {
			add(file, file.filtered.warnings()...)
		}
		if file.onPlane && l.network != nil && l.network.CRS() == network.LonLat && l.opts.CRS == network.Auto && l.opts.System == "" {
			add(file, planeAsDegrees)
		}
	}
	if l.network == nil || len(l.files) == 0 {
		return warnings
	}
	if summary := l.network.Summary(); summary.Edges == 0 && !l.opts.FromPoints && (summary.LeftOut == nil || *summary.LeftOut == 0) {
		add(l.files[0], "there are no lines, so the network is empty")
	}
	add(l.files[0], l.network.Warnings()...)
	if file, sentence := l.sharedIDs(); file != nil {
		add(file, sentence)
	}
	for _, file := range l.loneFiles() {
		add(file, l.loneWarning())
	}
	return warnings
}
