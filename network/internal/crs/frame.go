// Package crs decides what a network's coordinates are, and how other positions
// come into the same system. Package geodesy knows the systems; this one judges a file.
package crs

import (
	"bytes"
	"fmt"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/internal/remedy"
	"github.com/planemsf/planemsf/network/internal/geodesy"
	"github.com/planemsf/planemsf/network/internal/rules"
)

// A Frame is the coordinate system of one network. It does not change after [Frame.Fix].
type Frame struct {
	Metric geodesy.Metric
	Member []byte       // the crs member to write back, or nil
	Unit   geodesy.Unit // of length
	Doubts Doubts

	overruled []byte         // the file's member, if the options put another in its place
	extent    geodesy.Extent // of the build, unless it is in WGS 84 degrees
	fixed     bool
}

// Doubts are those of network.Notes, which describes them.
type Doubts struct {
	GuessedPlanar, LooksSwapped, DoubtfulPlanar bool
	OutOfRangeRow                               int
}

// A Search returns the first feature of a build that has such a position, counted from 1, or else 0.
type Search func(such func(orb.Point) bool) int

// Settle decides on a system by the rules, then by the file's crs member, and then
// by the positions, which it searches at most three times.
func Settle(r *rules.Rules, member []byte, firstWhere Search) *Frame {
	if bytes.Equal(member, geodesy.UnnamedPlane) && firstWhere(outOfRange) > 0 {
		member = nil // The positions say as much themselves.
	}
	f := &Frame{Member: member, Unit: geodesy.Metre}
	if r.System != "" {
		f.Member = geodesy.Member(r.System)
	}
	metric, named := geodesy.Named(f.Member)
	switch {
	case r.CRS != 0:
		f.Metric = geodesy.Of(r.CRS)
		// To measure a Mercator map as a plane is not to deny that it is one.
		agrees := named && (metric == f.Metric || f.Metric == geodesy.Planar && metric != geodesy.LonLat)
		if !agrees {
			f.Member = f.Metric.Member()
		}
	case named:
		f.Metric = metric
		f.Doubts.DoubtfulPlanar = !geodesy.Known(f.Member) && firstWhere(anywhere) > 0 && firstWhere(outOfRange) == 0
	default:
		f.guess(firstWhere)
	}
	if !bytes.Equal(f.Member, member) {
		f.overruled = member
	}
	if f.Metric == geodesy.Planar {
		f.Unit = geodesy.UnitOf(f.Member)
	}
	return f
}

func (f *Frame) guess(firstWhere Search) {
	row := firstWhere(outOfRange)
	if row == 0 {
		f.Metric = geodesy.LonLat
		return
	}
	swapped := firstWhere(func(p orb.Point) bool { return outOfRange(orb.Point{p[1], p[0]}) }) == 0
	f.Metric, f.Doubts = geodesy.Planar, Doubts{GuessedPlanar: true, OutOfRangeRow: row, LooksSwapped: swapped}
}

func outOfRange(p orb.Point) bool { return !geodesy.LonLat.Valid(p) }
func anywhere(orb.Point) bool     { return true }

// Around returns the frame that a network would have whose positions have that extent.
func Around(r *rules.Rules, member []byte, extent geodesy.Extent) *Frame {
	f := Settle(r, member, func(such func(orb.Point) bool) int {
		if extent.Any && (such(extent.Box.Min) || such(extent.Box.Max)) {
			return 1
		}
		return 0
	})
	f.fixed, f.extent = true, extent
	return f
}

// Fix ends the build. From now on a position out of range is the one at fault, and
// not the guess. extentOf returns that of the network, which one in WGS 84 degrees does not need.
func (f *Frame) Fix(extentOf func() geodesy.Extent) {
	if f.fixed = true; f.Metric != geodesy.LonLat || !geodesy.SameCRS(f.system(), nil) {
		f.extent = extentOf()
	}
}

// A Holder lets a network share its frame with the other packages of this module, as [rules.Holder] does its rules.
type Holder struct{ held *Frame }

// Hold returns a holder of f.
func Hold(f *Frame) Holder { return Holder{f} }

func (h *Holder) crsFrame() *Frame { return h.held }

// Of returns the frame of a network.
func Of(holder interface{ crsFrame() *Frame }) *Frame { return holder.crsFrame() }

// Warning puts the doubts into a sentence, or returns "".
func (d Doubts) Warning() string {
	switch {
	case d.LooksSwapped:
		return fmt.Sprintf("feature %d has a latitude beyond 90, so the coordinates are taken to be projected; "+
			"if they are latitude and longitude, swap them, since longitude must come first", d.OutOfRangeRow)
	case d.GuessedPlanar:
		return fmt.Sprintf("the coordinates of feature %d are not longitude and latitude, so all lengths are in the "+
			"coordinates' own units; %v confirms that, and %v also names the system",
			d.OutOfRangeRow, remedy.CRS.To("planar"), remedy.System.To("EPSG:CODE"))
	case d.DoubtfulPlanar:
		return fmt.Sprintf("the crs is taken to be projected, yet the coordinates could be longitude and latitude; %v or %v settles it",
			remedy.CRS.To("lonlat"), remedy.CRS.To("planar"))
	}
	return ""
}
