package network

import (
	"fmt"
	"slices"
	"strings"

	"github.com/planemsf/planemsf/network/internal/rules"
)

// Options say how lines become a graph. The zero value joins lines at shared
// positions and weighs them by length. Property names match exactly or, failing
// that, in any letter case.
type Options struct {
	// ID is the property that names a feature. Without it a feature is named by
	// [Feature.ID], else by a property id or @id, else row-N, counted from 1.
	ID string
	// Weight is the property that holds a feature's whole cost, which its edges
	// share by length. Without it an edge weighs its length.
	Weight string
	// Rate is the property that holds a feature's cost for each unit of length.
	// It cannot be set together with Weight.
	Rate string
	// Rates makes Rate the property that holds a class of road, and gives each
	// class its cost for a unit of length: "primary=900,track=300,*=100", where *
	// stands for the rest.
	Rates string
	// ReverseWeight is the property that holds the cost against the direction of
	// Weight. The cheaper of the two counts, and a negative one means closed. A
	// feature that is closed both ways is left out.
	ReverseWeight string
	// Existing picks the features that are already built, and so weigh nothing.
	// It is a condition, as for [ParseFilter], but a bare PROP must be true, yes
	// or 1, and not just set. A weight given in an edit still counts.
	Existing string
	// DefaultWeight, if set, stands in for a Weight or Rate that is missing or not finite.
	DefaultWeight *float64
	// AllowNegative lets negative costs pass, in builds and in edits.
	AllowNegative bool
	// Speed is the property that holds a feature's speed, in km/h unless it names
	// a unit, as "30 mph" does. Routes and detours are then in minutes, and not
	// lengths. It changes no weight.
	Speed string
	// Speeds gives a speed to each class of road in Speed: "primary=60,*=25". A value
	// that it does not list, but that is a speed itself, counts as that, unless some
	// listed class starts like a number. * stands for the rest, and alone needs no Speed.
	Speeds string
	// ByWeight makes routes and detours go by weight. It cannot be set together with Speed or Speeds.
	ByWeight bool
	// Junctions says where lines join.
	Junctions Junctions
	// Snap closes gaps up to this length. Dead ends that near to each other are
	// joined, and each dead end or group of them to the nearest other line on
	// its level, by a short segment.
	Snap float64
	// Tolerance makes one junction of the line ends within this length of each
	// other, whatever their degree. No line moves. Ends that differ only by
	// rounding, as by under a micrometre, are one even without it.
	Tolerance float64
	// Nodes, in the form "FROM,TO", names the two properties that say which ends
	// join, whatever their positions. A feature then needs no geometry; see
	// [Builder.SetNode]. It cannot be set together with Crossings, Snap or Tolerance.
	Nodes string
	// Levels says how high each line runs. By default its tags do, such as bridge.
	// "FROM,TO" names a property for each end, and ends then join only on one
	// level; "z" does the same with the third coordinate. "PROP" names one
	// property for the whole feature, and "none" puts everything on the ground.
	Levels string
	// MergeTwins makes one road of the lines that run the same course, in either
	// direction. It has the lowest of their costs, and any of their ids names it.
	MergeTwins bool
	// Where leaves out the features that it does not match. They still count for row-N.
	Where Filter
	// BuiltOnly leaves out what OpenStreetMap's tags or Overture's flags say is no road on the
	// ground: what is proposed, under construction, razed or abandoned, a platform or an area.
	BuiltOnly bool
	// Rings takes the outlines of polygons as lines, in package netfile,
	// [FromFeatureCollection] and [FromGeometries].
	Rings bool
	// FromPoints makes a network where there are no roads: the points are the
	// junctions, and their Delaunay links the edges, which hold the shortest tree of
	// straight lines. A point is a [Line] of one position, and other lines are skipped.
	// ID and Where apply to the points. The link between a and b has the id "a~b",
	// and weighs its length.
	FromPoints bool
	// Saved takes the features for the edges of a network, as netfile.Edges writes them, and
	// restores their ids, weights and junctions. The options that name, weigh and join
	// features then hold only for inserts, so give those that the network had. Nodes
	// and Existing are found in the rows if they are left out.
	Saved bool
	// CRS overrides what the coordinates are taken to be.
	CRS CRS
	// System names the coordinates' system, such as "EPSG:27700", in place of a crs member.
	System string
	// Lazy puts off building the dynamic trees, which are a third of the time and
	// half the memory, until the first edit or query that needs them: Connected,
	// ConnectedAt, Route, WhatIf, CutOff or Check. That call then takes O(n log n).
	// It suits a program that only lists the edges. With an UndoLimit above 0, which says
	// that edits may come, the network keeps what spares that call a part of its work.
	Lazy bool
	// UndoLimit is how many edits [Network.Undo] reaches back. 0 stands for
	// [DefaultUndoLimit], and [NoUndo] or any negative number keeps no history.
	UndoLimit int
}

// Values of [Options.UndoLimit].
const (
	DefaultUndoLimit = 100_000
	NoUndo           = -1
)

// Options returns those that the network was built with, in O(1).
func (n *Network) Options() Options { return n.opts.clone() }

// Validate returns an error, most often an [ErrBadOption], if the options cannot
// work whatever the features are. [Builder.Build] returns the same. It takes time
// linear in their text.
func (o Options) Validate() error {
	_, err := o.parse()
	return err
}

func (o Options) parse() (*rules.Rules, error) {
	parsed, err := rules.Parse(rules.Options{
		ID: o.ID, Weight: o.Weight, Rate: o.Rate, Rates: o.Rates, ReverseWeight: o.ReverseWeight, Existing: o.Existing,
		Speed: o.Speed, Speeds: o.Speeds, ByWeight: o.ByWeight,
		Nodes: o.Nodes, Levels: o.Levels, System: o.System, DefaultWeight: o.DefaultWeight, Snap: o.Snap, Tolerance: o.Tolerance,
		AllowNegative: o.AllowNegative, MergeTwins: o.MergeTwins, Rings: o.Rings, FromPoints: o.FromPoints, BuiltOnly: o.BuiltOnly,
		OnlyAtEnds: o.Junctions == Ends, AtCrossings: o.Junctions == Crossings, Saved: o.Saved, Where: o.Where.parsed, CRS: int(o.CRS),
	})
	if o.Junctions < 0 || int(o.Junctions) >= len(junctionsNames) || o.CRS < 0 || int(o.CRS) >= len(crsNames) {
		err = fmt.Errorf("%w: junctions %v, crs %v", ErrBadOption, o.Junctions, o.CRS)
	}
	return parsed, err
}

// heldRules lets the packages above read the parsed options, through rules.Of.
type heldRules = rules.Holder

func (o Options) clone() Options {
	if o.DefaultWeight != nil {
		o.DefaultWeight = new(*o.DefaultWeight)
	}
	return o
}

// Junctions is a rule for where lines join. Its text forms are "shared",
// "ends" and "crossings".
type Junctions int

const (
	// Shared joins lines at their ends and at every position that is used more
	// than once, as in OpenStreetMap. A line and its identical or reversed twin
	// count as one use.
	Shared Junctions = iota
	// Ends joins lines only where their ends have equal x and y.
	Ends
	// Crossings joins lines as Shared does, and also wherever they cross or
	// touch, unless the properties layer, bridge or tunnel put them on different levels.
	Crossings
)

var junctionsNames = []string{"shared", "ends", "crossings"}

// String returns the rule's text form.
func (j Junctions) String() string { return enumName(junctionsNames, j) }

// MarshalText returns the rule's text form.
func (j Junctions) MarshalText() ([]byte, error) { return []byte(j.String()), nil }

// UnmarshalText reads a rule's text form, in any letter case.
func (j *Junctions) UnmarshalText(text []byte) error { return parseEnum(junctionsNames, text, j) }

// CRS is a kind of coordinates. Its text forms are "auto", "lonlat", "planar",
// "webmercator", "worldmercator" and "grads".
type CRS int

const (
	// Auto follows the crs member. With none, coordinates are LonLat if all of
	// them lie in that range, and Planar if not.
	Auto CRS = iota
	// LonLat is degrees of longitude and latitude. Length is metres on the WGS84 ellipsoid.
	LonLat
	// Planar is any projection. Length is in the units of the coordinates.
	Planar
	// WebMercator is EPSG:3857. Length is metres on the WGS84 ellipsoid.
	WebMercator
	// WorldMercator is EPSG:3395. Length is metres on the WGS84 ellipsoid.
	WorldMercator
	// Grads is longitude and latitude with 400 to the circle, as in EPSG:4807. Length is metres on the WGS84 ellipsoid.
	Grads
)

var crsNames = []string{"auto", "lonlat", "planar", "webmercator", "worldmercator", "grads"}

// String returns the kind's text form.
func (c CRS) String() string { return enumName(crsNames, c) }

// MarshalText returns the kind's text form.
func (c CRS) MarshalText() ([]byte, error) { return []byte(c.String()), nil }

// UnmarshalText reads a kind's text form, in any letter case.
func (c *CRS) UnmarshalText(text []byte) error { return parseEnum(crsNames, text, c) }

func enumName[E ~int](names []string, value E) string {
	if value < 0 || int(value) >= len(names) {
		return fmt.Sprintf("%T(%d)", value, int(value))
	}
	return names[value]
}

func parseEnum[E ~int](names []string, text []byte, value *E) error {
	i := slices.Index(names, strings.ToLower(strings.TrimSpace(string(text))))
	if i < 0 {
		return fmt.Errorf("%q is not one of %s", text, strings.Join(names, ", "))
	}
	*value = E(i)
	return nil
}
