// Package format is what package netfile and the package of each file format
// know of each other. A format registers itself when it is imported, as in package
// image, so a program links only those that it asks for.
package format

import (
	"bufio"
	"io"
	"iter"
	"strings"

	"github.com/paulmach/orb"
	"golang.org/x/text/encoding"

	"github.com/planemsf/planemsf/internal/remedy"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/internal/rules"
)

// A Format reads one kind of file, or writes it, or both.
type Format struct {
	// Matches reports whether a file with these first bytes, already unpacked
	// from gzip or bzip2, is of this format. It gets up to 64 KiB, and on a pipe maybe less.
	Matches func(start []byte) bool
	// Read hands each feature to in.Emit, and returns nil at the end.
	Read func(in *Input) error
	// ReadCells takes the place of Read for the areas of a raster. It returns those that close roads of n, in the
	// system of n. crsOf gives the crs member that counts where the file has this one, or nil.
	ReadCells func(in *Input, n *network.Network, crsOf func(stated []byte) []byte) (orb.MultiPolygon, error)

	// Extension, such as ".gpkg", picks Write for an output file.
	Extension string
	// Write writes the tables of one result. The caller sees to it that the file is replaced whole.
	Write func(w io.Writer, tables []Table) error
	// CheckWrite, if not nil, returns why no file can be written at this path, or why the one there
	// must not be replaced. It gets the path as given and with its links followed, and whether the file is gzipped.
	CheckWrite func(path, target string, gzipped bool) error
}

var registered []Format

// Register adds a format. Call it from an init function.
func Register(f Format) { registered = append(registered, f) }

// Registered returns the formats that have been added.
func Registered() []Format { return registered }

// Want says what a file is being read for, and so which of its layers is meant.
type Want uint8

// The uses of a file.
const (
	Lines Want = iota // a network
	Sites             // points, or else polygons
	Nodes             // points: the positions of nodes, or a network that has no roads yet
	Areas             // polygons
	Edits             // any table, with or without geometry, that has a column op or weight
)

// An Input is a file being read.
type Input struct {
	// Reader has the content, unpacked.
	*bufio.Reader
	// Path names the file if it is on disk with just that content. It is "" for a
	// pipe or a compressed file. Name is what the user called it, or "".
	Path, Name string
	// Stored returns how many bytes of the file have been read through Reader, as they were before unpacking.
	Stored func() int64

	Want Want
	// OrShapes lets polygons or lines stand in for edits.
	OrShapes bool
	// Layer picks one of several, or is "". LayerHint tells the user how to give it.
	Layer     string
	LayerHint remedy.Setting
	// Picked is the name of the layer that [Input.Pick] took, if there were several.
	Picked string
	// Ways is that of netfile.Source.
	Ways string
	// Rules are those of the network if the file is read for its lines, and otherwise the default ones.
	Rules *rules.Rules
	// File has the rules for this file alone. A reader need not apply them, but must give the properties that they name.
	File rules.File
	// Keep has the ids of features that are wanted although File.Where does not match
	// them. IDProperty is the network's, which names those that File.ID does not.
	Keep       []string
	IDProperty string
	// Added is set if that network has the features of another file already.
	Added bool
	// Where is the caller's filter of a network. A reader may drop the geometry of a
	// feature that fails it, but must emit the feature, with LeftOut set.
	Where network.Filter
	// Encoding, if not nil, is that of text that the file's own marks do not settle.
	Encoding encoding.Encoding
	// Points and Polygons say whether those are needed, or need only be counted.
	Points, Polygons bool

	// A reader sets these before its first record. OnPlane says that the coordinates are
	// Cartesian, in a system with no name. AlsoByRow lets edits call a feature row-N although it has an id.
	OnPlane, AlsoByRow bool
	// NotForOGR is set if ogr2ogr would not read the same features from the file.
	NotForOGR bool
	// InWGS84 is set by a format that has no other system, and so names none.
	InWGS84 bool

	// Emit takes a record, and keeps its slices but not the Record. A reader stops at its error, and returns it as it is.
	Emit func(*Record) error
	// Warn takes a sentence for the user.
	Warn func(sentence string)
	// JoinByNodes says, before the first record, that two properties hold the ids by which links join.
	// It may replace Rules.
	JoinByNodes func(from, to string)
}

// A Record is one feature of a file.
type Record struct {
	Line       int    // where it starts in a text file, from 1, or else 0
	ID         string // the format's own id for it, or ""
	Properties []byte // a JSON object, or nil
	CRS        []byte // the crs member, or nil if the file names none; see geodesy.Member
	Geometry

	Recoded bool // its text was not UTF-8, and was guessed to be Windows-1252
	LeftOut bool // see Input.Where and Input.File
	// File is set by package netfile, if the file has rules of its own.
	File *rules.File
	// EndsLayer marks a record that is no feature, but the end of a collection, with that one's CRS.
	EndsLayer bool
}

// Geometry is that of a feature. A line has its Text only if it has more than x and y.
type Geometry struct {
	Lines    []network.Line
	Points   []orb.Point
	Polygons [][]network.Line // each has its outline, then its holes
	// These count the point and polygon geometries, also where they were not needed. A multi-geometry is one.
	PointCount, PolygonCount int
}

// Empty reports whether there is no geometry of any kind.
func (g *Geometry) Empty() bool { return len(g.Lines)+g.PointCount+g.PolygonCount == 0 }

// Content returns the kinds of geometry that there are.
func (g *Geometry) Content() (c Content) {
	for bit, count := range [...]int{len(g.Lines), g.PointCount, g.PolygonCount} {
		c |= Content(min(count, 1)) << bit
	}
	return c
}

// A Table is one layer of a result.
type Table struct {
	Name string
	// CRS is the crs member, or nil if the system is not known.
	CRS []byte
	// Rows may be ranged over more than once. An error ends it.
	Rows iter.Seq2[Row, error]
}

// A Row is one feature to write. Its slices are good only until the next.
type Row struct {
	Properties []byte // a JSON object
	// Coordinates holds Stride numbers for each position: x, y, and maybe Z and M.
	// One position is a point, and none a link that has no geometry.
	Coordinates []float64
	Stride      int
	// Geometry, if not nil, takes the place of Coordinates. It has no empty part.
	Geometry orb.Geometry
}

// Type returns the name that WKT has for the row's geometry, or "" if it has none.
func (r *Row) Type() string {
	switch {
	case r.Geometry != nil:
		return strings.ToUpper(r.Geometry.GeoJSONType())
	case len(r.Coordinates) == 0:
		return ""
	case len(r.Coordinates) == r.Stride:
		return "POINT"
	}
	return "LINESTRING"
}
