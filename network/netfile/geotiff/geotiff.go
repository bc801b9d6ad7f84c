// Package geotiff lets package netfile read a GeoTIFF as a hazard layer. Import it for that effect:
//
//	import _ "github.com/planemsf/planemsf/network/netfile/geotiff"
//
// netfile.ReadAreas and ReadClosures then give one area for a raster, named after its file. Its
// polygons hold each cell that an open or closed road touches and whose property "value" meets
// netfile.Source.Where, or with no condition is above 0. They hold no cell that fails it, or that has no data.
//
// The roads are taken to the raster, and never the raster to the roads, so no value is resampled. A
// sweep from the top marks the cells that they touch, in patches of 64 by 64. The blocks under those
// cells are unpacked row by row, and a few rectangles then cover what is both touched and wet, which is
// the word here for a cell that closes roads. Time follows the size of those blocks, and memory the
// length of the roads.
package geotiff

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"strings"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/internal/remedy"
	"github.com/planemsf/planemsf/internal/wording"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/internal/crs"
	"github.com/planemsf/planemsf/network/netfile/internal/format"
)

func init() {
	format.Register(format.Format{Matches: isTIFF, Read: refuse, ReadCells: readCells})
	for what, start := range otherRasters {
		format.Register(format.Format{Matches: start, Read: refuse,
			ReadCells: func(in *format.Input, _ *network.Network, _ func([]byte) []byte) (orb.MultiPolygon, error) {
				return nil, advise(unread{what: what}, in)
			}})
	}
}

var otherRasters = map[string]func([]byte) bool{
	"an Esri ASCII grid": startsWith(`(?i)ncols\s+\d+\s+nrows\s`), "netCDF or HDF5": startsWith(`CDF[\x01\x02\x05]|.HDF\r\n\x1a`),
	"an Erdas Imagine raster": startsWith("EHFA_HEADER_TAG"), "a virtual raster": startsWith("<VRTDataset"),
	"a PNG picture": startsWith(`.PNG\r\n\x1a`), "a JPEG 2000 raster": startsWith(`\x00\x00\x00\x0cjP  `),
}

var isTIFF = startsWith(`II[*+]\x00|MM\x00[*+]`)

func startsWith(pattern string) func([]byte) bool {
	return regexp.MustCompile("^(?:" + pattern + ")").Match
}

func refuse(*format.Input) error {
	return errors.New("this is a raster, which can only be a hazard layer; roads, sites and edits must be features, such as lines or points")
}

// unread is the error for a raster that gdal_translate must convert, with any options that it needs.
type unread struct{ what, options string }

func (u unread) Error() string { return "this is " + u.what + ", which is not read" }

// advise ends an error with the line that mends it, if there is one.
func advise(err error, in *format.Input) error {
	file := "FILE"
	if in.Path != "" {
		if file = in.Path; strings.HasPrefix(file, "-") {
			file = "./" + file
		}
		file = wording.ForShell(file)
	}
	u, isUnread := errors.AsType[unread](err)
	tool := "gdal_translate " + u.options
	if w, mustWarp := errors.AsType[unplaced](err); mustWarp {
		tool = "gdalwarp " + w.options
	} else if !isUnread {
		return err
	}
	return fmt.Errorf("%w; give converted.tif in its place, after: %s-co COMPRESS=DEFLATE -co TILED=YES -co BIGTIFF=IF_SAFER %s converted.tif", err, tool, file)
}

// unplaced is the error for a raster that gdalwarp must convert, with any options that it needs.
type unplaced struct {
	error
	options string
}

func (u unplaced) Unwrap() error { return u.error }

func readCells(in *format.Input, n *network.Network, crsOf func(stated []byte) []byte) (orb.MultiPolygon, error) {
	if !n.Placed() {
		return nil, remedy.Errorf("a raster closes roads by their positions, and the links have none; %v gives them", remedy.NodeFile)
	}
	var opened files
	defer opened.close()
	polygons, err := wetCells(in, &opened, n, crsOf)
	return polygons, advise(err, in)
}

func wetCells(in *format.Input, opened *files, n *network.Network, crsOf func([]byte) []byte) (orb.MultiPolygon, error) {
	images, err := opened.input(in)
	if err != nil {
		return nil, err
	}
	d := metadataOf(images[0], in.Path)
	bands, err := d.bands(in, images[1:], opened)
	if err != nil {
		return nil, cmp.Or(d.err, err)
	}
	g := &grid{bound: orb.Bound{Max: orb.Point{float64(bands[0].width), float64(bands[0].height)}}}
	g.affine, err = d.affine()
	name, stretch := d.system()
	var said crs.Layer
	if name == "" {
		if name = d.beside(".prj"); name != "" { // which GDAL does not read for a TIFF file
			said.Sign = crs.Told
		}
	}
	if err := cmp.Or(d.err, err); err != nil {
		return nil, err
	}
	if said.Member = crsOf(format.CRSNamed(name)); crsOf(nil) != nil || in.OnPlane { // A system that the user gives has its own unit.
		said.Sign, stretch = crs.Told, 1
	}
	for i := range g.affine {
		g.affine[i] *= stretch
	}
	roads := roadsOf(n)
	if err := g.relate(crs.Of(n), roads, said); err != nil {
		return nil, err
	}
	if g.toRoads != nil {
		in.Warn(g.toRoads.Note())
	}
	segments, warning := g.segments(roads)
	if warning != "" {
		in.Warn(warning)
	}
	return g.polygons(segments, bands)
}
