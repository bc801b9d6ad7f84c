package geotiff

import (
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/internal/float"
	"github.com/planemsf/planemsf/network/netfile/internal/format"
)

// metadata is what the tags and the files beside a raster say of it. As in GDAL, FILE.aux.xml
// comes first, then the tags, and last a world file.
type metadata struct {
	image
	path string // or "" for a stream
	keys geoKeys
	aux  struct {
		SRS, GeoTransform string
		EsriSystem        string    `xml:"Metadata>GeodataXform>SpatialReference>WKT"`
		EsriPoints        *struct{} `xml:"Metadata>GeodataXform>SourceGCPs"`
		Points            *struct{} `xml:"GCPList"`
		Bands             []struct {
			Number                                  int `xml:"band,attr"`
			Description, NoDataValue, Scale, Offset string
		} `xml:"PAMRasterBand"`
	}
	own struct {
		Item []struct {
			Band int    `xml:"sample,attr"`
			Role string `xml:"role,attr"`
			Text string `xml:",chardata"`
		}
	}
}

func metadataOf(m image, path string) *metadata {
	d := &metadata{image: m, path: path, keys: m.geoKeys()}
	parse := func(what, text string, into any) {
		decoder := xml.NewDecoder(strings.NewReader(strings.ToValidUTF8(text, "?"))) // Numbers are the same in any code page.
		decoder.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil }
		if err := decoder.Decode(into); err != nil && text != "" {
			d.fail("%s is damaged: %w", what, err)
		}
	}
	parse("the tag of GDAL's metadata", m.text(tagGDALMetadata), &d.own)
	parse(filepath.Base(path)+".aux.xml", d.beside(filepath.Ext(path)+".aux.xml"), &d.aux)
	return d
}

// find returns the path of the first file that has the raster's name with one of these extensions, or "".
func (d *metadata) find(extensions ...string) string {
	stem := strings.TrimSuffix(d.path, filepath.Ext(d.path))
	for _, extension := range extensions {
		for _, name := range []string{stem + extension, stem + strings.ToLower(extension), stem + strings.ToUpper(extension)} {
			if info, err := os.Stat(name); err == nil && info.Mode().IsRegular() && d.path != "" {
				return name
			}
		}
	}
	return ""
}

// beside returns the text of such a file, or "".
func (d *metadata) beside(extensions ...string) string {
	text, err := os.ReadFile(d.find(extensions...))
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		d.fail("%w", err)
	}
	return strings.Trim(string(text), "\ufeff \t\r\n")
}

// about returns the description, scale, offset or nodata of a band, or "".
func (d *metadata) about(band int, role string) (text string) {
	for _, b := range d.aux.Bands {
		if b.Number == band+1 {
			text = map[string]string{"description": b.Description, "scale": b.Scale, "offset": b.Offset, "nodata": b.NoDataValue}[role]
		}
	}
	for _, item := range d.own.Item {
		if item.Band == band && item.Role == role {
			text = cmp.Or(text, item.Text)
		}
	}
	return text
}

// parse reads a number, which some programs write with a decimal comma.
func (d *metadata) parse(what, text string) float64 {
	text = strings.ToLower(strings.TrimSpace(text))
	if strings.Contains(text, "nan") || strings.Contains(text, "#ind") {
		return math.NaN()
	}
	x, err := strconv.ParseFloat(strings.NewReplacer(",", ".", "1.#inf", "inf").Replace(text), 64)
	if errors.Is(err, strconv.ErrSyntax) {
		d.fail("%s is %.40q, which is no number", what, text)
	}
	return x
}

func (d *metadata) meaning(band int) meaning {
	m := meaning{
		scale:  d.parse("the scale", cmp.Or(d.about(band, "scale"), "1")),
		offset: d.parse("the offset", cmp.Or(d.about(band, "offset"), "0")),
		noData: d.parse("the no-data value", cmp.Or(d.about(band, "nodata"), d.text(tagGDALNoData), "nan")),
	}
	if m.scale == 0 || !float.Finite(m.scale+m.offset) {
		d.fail("the scale %v and the offset %v give the cells no values", m.scale, m.offset)
	}
	return m
}

// system is [geoKeys.system], unless the .aux.xml file names one.
func (d *metadata) system() (name string, stretch float64) {
	if name := strings.TrimSpace(cmp.Or(d.aux.SRS, d.aux.EsriSystem)); name != "" {
		return name, 1
	}
	return d.keys.system()
}

// An affine map takes the corner of the cell in column x and row y to (a₀ + a₁x + a₂y, a₃ + a₄x + a₅y).
type affine [6]float64

func (a affine) place(cell orb.Point) orb.Point {
	return format.PointOf(a[0]+a[1]*cell[0]+a[2]*cell[1], a[3]+a[4]*cell[0]+a[5]*cell[1])
}

func (a affine) determinant() float64 { return a[1]*a[5] - a[2]*a[4] }

// cell is the inverse of place.
func (a affine) cell(p orb.Point) orb.Point {
	x, y := p[0]-a[0], p[1]-a[3]
	return orb.Point{(a[5]*x - a[2]*y) / a.determinant(), (a[1]*y - a[4]*x) / a.determinant()}
}

// fromCentres turns a map that places the centres of cells into one that places their corners.
func (a affine) fromCentres() affine {
	a[0], a[3] = a[0]-(a[1]+a[2])/2, a[3]-(a[4]+a[5])/2
	return a
}

// sixNumbers reads them from the first fields of some text.
func (d *metadata) sixNumbers(what string, fields []string) (a affine) {
	for i, text := range slices.Concat(fields, make([]string, len(a)))[:len(a)] {
		a[i] = d.parse(fmt.Sprintf("number %d of %s", i+1, what), text)
	}
	return a
}

var errControlPoints = unplaced{error: errors.New("the raster is placed by control points, which are not read")}

// affine returns where the cells lie.
func (d *metadata) affine() (a affine, _ error) {
	scale, tie, matrix := d.numbers(tagPixelScale), d.numbers(tagTiepoints), d.numbers(tagTransformation)
	switch {
	case d.aux.GeoTransform != "":
		return d.sixNumbers("the GeoTransform of the .aux.xml file", strings.Split(d.aux.GeoTransform, ",")), nil
	case d.aux.EsriPoints != nil || d.aux.Points != nil:
		return a, errControlPoints
	case len(scale) >= 2 && len(tie) >= 6:
		height := math.Abs(scale[1]) // GDAL takes a negative one for a mistake
		a = affine{tie[3] - tie[0]*scale[0], scale[0], 0, tie[4] + tie[1]*height, 0, -height}
	case len(matrix) == 16:
		a = affine{matrix[3], matrix[0], matrix[1], matrix[7], matrix[4], matrix[5]}
	default:
		if world := d.beside(".tfw", filepath.Ext(d.path)+"w", ".wld"); world != "" {
			w := d.sixNumbers("the world file", strings.Fields(world))
			return affine{w[4], w[0], w[2], w[5], w[1], w[3]}.fromCentres(), nil
		}
		if len(tie) > 6 {
			return a, errControlPoints
		}
		return a, errors.New("the TIFF file does not say where it lies; if a world file or an .aux.xml file does, give the raster by its name and unpacked, with that file beside it")
	}
	if d.keys.code(keyRasterType) == pixelIsPoint {
		a = a.fromCentres()
	}
	return a, nil
}
