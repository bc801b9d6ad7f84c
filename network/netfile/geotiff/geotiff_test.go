package geotiff

import (
	"bytes"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/internal/proj"
	"github.com/planemsf/planemsf/network/netfile"
	"github.com/planemsf/planemsf/network/netfile/internal/formattest"
)

// roads returns a network of lines whose ids are a, b and so on.
func roads(t testing.TB, system string, lines ...string) *network.Network {
	var text, opts = "", network.Options{System: system}
	if system == "" {
		opts.CRS = network.Planar
	}
	for i, line := range lines {
		text += fmt.Sprintf(`{"type":"Feature","id":"%c","geometry":{"type":"LineString","coordinates":[%s]}}`+"\n", 'a'+i, line)
	}
	return formattest.Read(t, strings.NewReader(text), opts).Network
}

// oneInEachCell suits the default of [tiff].
func oneInEachCell(t testing.TB) *network.Network {
	return roads(t, "EPSG:32633", "[5,50],[95,50]", "[105,50],[195,50]", "[205,50],[295,50]")
}

// closedBy returns the ids of the roads that some polygons would close.
func closedBy(t testing.TB, n *network.Network, polygons orb.MultiPolygon) string {
	t.Helper()
	if polygons == nil {
		return ""
	}
	_, err := n.CloseArea(polygons, network.Filter{})
	require.NoError(t, err)
	var ids []string
	for _, e := range n.LastRemoved() {
		ids = append(ids, e.ID.Feature)
	}
	slices.Sort(ids)
	_, err = n.Undo()
	require.NoError(t, err)
	return strings.Join(ids, " ")
}

func read(file []byte, settings string, n *network.Network) (orb.MultiPolygon, []string, error) {
	source, err := netfile.ParseSource("piped" + settings)
	if err != nil {
		return nil, nil, err
	}
	source.Reader = bytes.NewReader(file)
	areas, notes, err := netfile.ReadAreas(&source, n)
	if len(areas) == 0 {
		return nil, notes.Warnings(), err
	}
	return areas[0].Polygons, notes.Warnings(), err
}

func closed(t *testing.T, file []byte, settings string, n *network.Network) string {
	t.Helper()
	polygons, _, err := read(file, settings, n)
	require.NoError(t, err)
	return closedBy(t, n, polygons)
}

func floats(noData any, cells ...float32) []byte {
	return tiff(tags{tagBitsPerSample: whole(32), tagSampleFormat: whole(floating), tagGDALNoData: noData}, pack(cells))
}

func scaled(scale, offset string, cells ...byte) []byte {
	return tiff(tags{tagGDALMetadata: `<GDALMetadata><Item name="SCALE" sample="0" role="scale">` + scale +
		`</Item><Item name="OFFSET" sample="0" role="offset">` + offset + `</Item></GDALMetadata>`}, cells)
}

func TestAValueIsWhatAGISShows(t *testing.T) {
	n, nan := oneInEachCell(t), float32(math.NaN())
	for i, c := range []struct {
		file        []byte
		where, want string
	}{
		{floats(nil, 0.01, 0, -1), "", "a"},
		{floats(nil, 0.3, 0.31, 0.29), "value>0.3", "b"},
		{floats(nil, 0.7, 0.71, 0.69), "value>=0.7", "a b"},
		{floats(nil, 0.3, 0.31, 0.29), "VALUE=0.3,0.29", "a c"},
		{floats(nil, 1, 2, 3), "value<1.5 OR value>25e-1", "a c"},
		{floats(nil, 1, 2, 3), "value>1|where=value<3", "b"},
		{floats(nil, -1, 0, 3), "value", "a c"},
		{floats(nil, 1, 0, 3), "value=true", "a"},
		{floats(nil, nan, 1, float32(math.Inf(1))), "value!=1", "c"},
		{floats("-9999", -9999, 0, 5), "value<1", "b"},
		{floats("0,1", 0.1, 0.2, 0), "", "b"},
		{floats("3.40282e+38", math.MaxFloat32, 1, 0), "", "b"},
		{tiff(tags{tagBitsPerSample: whole(64), tagSampleFormat: whole(floating), tagGDALNoData: "3.40282e+38"}, pack([]float64{math.MaxFloat32, 1, 0})), "", "b"},
		{floats("-1.#QNAN", nan, 1, 0), "", "b"},
		{scaled("0.1", "0", 3, 4, 2), "value>0.3", "b"},
		{scaled("0.00999999977648258", "0", 30, 31, 29), "value>=0.3", "a b"},
		{scaled("0.1", "-0.3", 3, 4, 2), "", "b"},
		{scaled("-1", "10", 3, 4, 5), "value>6", "a"},
	} {
		if c.where != "" {
			c.where = "|where=" + c.where
		}
		assert.Equal(t, c.want, closed(t, c.file, c.where, n), "case %d", i)
	}
}

func TestTheOutlineOfACellBelongsToIt(t *testing.T) {
	n := roads(t, "", "[0,50],[100,50]", "[150,100],[150,170]", "[190,110],[210,90]", "[50,-0.001],[250,-0.001]", "[0,20],[99.999,20]")
	assert.Equal(t, "a b c", closed(t, tiff(nil, []byte{0, 1, 0}), "", n))
	tenths := tiff(tags{tagWidth: whole(4), tagPixelScale: []float64{0.1, 100, 0}}, []byte{0, 0, 0, 1})
	assert.Equal(t, "a", closed(t, tenths, "", roads(t, "", "[0,50],[0.3,50]")))
}

// A site can leave by the dry part of a closed road, so a second hazard must block that too.
func TestCellsUnderAClosedRoadCount(t *testing.T) {
	n := roads(t, "", "[5,50],[295,50]")
	first, _, err := read(tiff(nil, []byte{1, 0, 0}), "", n)
	require.NoError(t, err)
	_, err = n.CloseArea(first, network.Filter{})
	require.NoError(t, err)
	second, warnings, err := read(tiff(nil, []byte{0, 0, 1}), "", n)
	require.NoError(t, err)
	assert.Empty(t, warnings)
	assert.Equal(t, orb.Bound{Min: orb.Point{200, 0}, Max: orb.Point{300, 100}}, second.Bound())
}

func TestLongitudesGoRound(t *testing.T) {
	world := func(west float64, cells ...byte) []byte {
		return tiff(tags{
			tagWidth: whole(4), tagPixelScale: []float64{90, 181, 0}, tagTiepoints: []float64{0, 0, 0, west, 90.5, 0},
			tagGeoKeys: keys(keyModel, geographicModel, keyGeographic, 4326),
		}, cells)
	}
	n := roads(t, "EPSG:4326", "[10,0],[11,0]", "[179,1],[-179,1]", "[-10,0],[-11,0]", "[-100,0],[-101,0]")
	assert.Equal(t, "c", closed(t, world(0, 0, 0, 0, 1), "", n))
	assert.Equal(t, "b d", closed(t, world(0, 0, 0, 1, 0), "", n))
	assert.Equal(t, "b d", closed(t, world(-180, 1, 0, 0, 0), "", n))
	assert.Equal(t, "a c", closed(t, world(-180, 0, 1, 1, 0), "", n))
	assert.Equal(t, "a b c d", closed(t, world(-180, 1, 1, 1, 1), "", n))
}

func TestATiepointMayBeAtAnyCell(t *testing.T) {
	assert.Equal(t, "c", closed(t, tiff(tags{tagTiepoints: []float64{2, 1, 0, 200, 0, 0}}, []byte{0, 0, 1}), "", oneInEachCell(t)))
}

func TestEachBandHasItsOwnScale(t *testing.T) {
	file := tiff(tags{
		tagSamples: whole(2), tagGDALMetadata: `<GDALMetadata><Item sample="1" role="scale">10</Item></GDALMetadata>`,
	}, []byte{1, 1, 9, 0, 0, 0})
	assert.Equal(t, "b", closed(t, file, "|layer=1|where=value>5", oneInEachCell(t)))
	assert.Equal(t, "a", closed(t, file, "|layer=2|where=value>5", oneInEachCell(t)))
}

func TestAUnitBesideACodeCounts(t *testing.T) {
	inFeet := tiff(tags{tagGeoKeys: keys(keyModel, projectedModel, keyProjected, 32633, keyUnit, 9002)}, []byte{0, 0, 1})
	n := roads(t, "EPSG:32633", "[70,5],[80,5]", "[210,5],[220,5]")
	assert.Equal(t, "a", closed(t, inFeet, "", n))
	assert.Equal(t, "b", closed(t, inFeet, "|crs=EPSG:32633", n))
}

func TestFilesBesideTheRaster(t *testing.T) {
	for _, c := range []struct{ name, text, want string }{
		{"d.TFW", "100\r\n0\r\n0\r\n-100,0\r\n150\r\n50\r\n", "b"},
		{"d.tifw", "100 0 0 -100 250 50", "c"},
		{"d.tif.aux.xml", `<PAMDataset><GeoTransform>-100, 100, 0, 100, 0, -100</GeoTransform>
			<PAMRasterBand band="1"><Offset>1</Offset><NoDataValue>2</NoDataValue></PAMRasterBand></PAMDataset>`, "a b"},
	} {
		folder, n := t.TempDir(), oneInEachCell(t)
		require.NoError(t, os.WriteFile(filepath.Join(folder, "d.tif"), tiff(tags{tagPixelScale: nil, tagTiepoints: nil}, []byte{1, 0, 0}), 0o600))
		require.NoError(t, os.WriteFile(filepath.Join(folder, c.name), []byte(c.text), 0o600))
		assert.Equal(t, c.want, closedBy(t, n, polygonsIn(t, filepath.Join(folder, "d.tif"), n)), c.name)
	}
}

func TestAPrjFileNamesTheSystemThatTheTagsLack(t *testing.T) {
	path, n := filepath.Join(t.TempDir(), "d"), roads(t, "EPSG:4326", "[0.0001,0.0001],[0.0002,0.0001]", "[0.001,0.0001],[0.0011,0.0001]")
	require.NoError(t, os.WriteFile(path+".tif", tiff(nil, []byte{0, 1, 0}), 0o600))
	require.NoError(t, os.WriteFile(path+".prj", []byte(proj.Definition(3857)), 0o600))
	assert.Equal(t, "b", closedBy(t, n, polygonsIn(t, path+".tif", n)))
}

func TestRoadsBeyondTheRasterDrawAWarning(t *testing.T) {
	for line, want := range map[string]string{
		"[0,0],[300,100]":     "",
		"[-500,50],[900,50]":  "the raster does not wholly cover 1 of 1 edge,",
		"[500,500],[600,600]": "no road lies within the raster, which reaches from [0 100] to [300 0]",
	} {
		_, warnings, err := read(tiff(nil, []byte{1, 1, 1}), "", roads(t, "", line))
		require.NoError(t, err)
		assert.Equal(t, want == "", len(warnings) == 0, line)
		assert.Contains(t, strings.Join(warnings, "\n"), want)
	}
}

func TestRefusals(t *testing.T) {
	cells, twoBands := []byte{1, 1, 1}, tiff(tags{tagSamples: whole(2)}, make([]byte, 6))
	badSum := deflate(make([]byte, 100_000))
	badSum[len(badSum)-1]++
	for want, c := range map[string]struct {
		file     []byte
		settings string
	}{
		"cut short: it ends at byte 30":     {file: tiff(nil, cells)[:30]},
		"holds no image":                    {file: []byte("II*\x00\x00\x00\x00\x00")},
		"claims 65535 tags":                 {file: []byte("II*\x00\x08\x00\x00\x00\xff\xff")},
		"claims 2147483647 by 1 cells":      {file: tiff(tags{tagWidth: whole(math.MaxUint32)}, cells)},
		"lists 1 blocks, but its size":      {file: tiff(tags{tagHeight: whole(40000), tagRowsPerStrip: whole(1)}, cells)},
		"38 MB in each row":                 {file: tiff(tags{tagWidth: whole(maxSide), tagBitsPerSample: whole(64)}, cells)},
		"refers to 4000000000 bytes":        {file: tiff(tags{tagStripSizes: whole(4e9)}, cells)},
		"block at byte 9 is damaged":        {file: tiff(nil, cells[:2])},
		"invalid checksum":                  {file: tiff(tags{tagHeight: whole(33334), tagCompression: whole(withDeflate)}, badSum)},
		"does not say where it lies":        {file: tiff(tags{tagTiepoints: nil}, cells)},
		"give its cells no area":            {file: tiff(tags{tagPixelScale: []float64{0, 1}}, cells)},
		`no-data value is "none"`:           {file: tiff(tags{tagGDALNoData: "none"}, cells)},
		"the scale 0":                       {file: scaled("0", "0", cells...)},
		"GDAL's metadata is damaged":        {file: scaled("<", "0", cells...)},
		"a picture in colours":              {file: tiff(tags{tagSamples: whole(3), tagPhotometric: whole(rgb)}, make([]byte, 9))},
		"a JPEG 2000 raster, which is not":  {file: []byte("\x00\x00\x00\x0cjP  \r\n\x87\n")},
		"if the raster's is wrong, give it": {tiff(nil, cells), "|crs=EPSG:4326"},
		"several bands: 1, 2; pick":         {file: twoBands},
		`there is no band "3"`:              {twoBands, "|layer=3"},
		`names "depth", but the cells of`:   {tiff(nil, cells), "|where=depth>1"},
	} {
		_, _, err := read(c.file, c.settings, oneInEachCell(t))
		assert.ErrorContains(t, err, want)
	}
	_, _, err := read(tiff(tags{tagTiepoints: []float64{0, 0, 0, 5e5, 4e6, 0}}, cells), "", formattest.Street(t))
	assert.ErrorIs(t, err, network.ErrOtherCRS)
	assert.Contains(t, formattest.Refusal(t, bytes.NewReader(twoBands)), "can only be a hazard layer")
}

// The blocks that no road crosses are damaged, so to read one is to fail.
func TestAHugeRasterCostsOnlyTheBlocksUnderTheRoads(t *testing.T) {
	const cells, tile = 40_000, 256
	const across = cells/tile + 1
	size := tags{tagWidth: whole(cells), tagHeight: whole(cells), tagPixelScale: []float64{1, 1, 0}, tagTiepoints: []float64{0, 0, 0, 0, cells, 0}}
	wetRows := bytes.Repeat([]byte{0x83, 1, 0x83, 1, 0x85, 1, 0x85, 1}, cells/500*200) // 200 of them, in PackBits
	size[tagCompression] = whole(withPackBits)
	oneStrip := tiff(size, wetRows)

	tiles, wet := slices.Repeat([][]byte{[]byte("damaged")}, across*across), deflate(bytes.Repeat([]byte{1}, tile*tile))
	for i := range across {
		tiles[i] = wet
	}
	size[tagCompression], size[tagTileWidth], size[tagTileHeight] = whole(withDeflate), whole(tile), whole(tile)
	n := roads(t, "", "[1,39999],[39999,39810]")
	for _, file := range [][]byte{oneStrip, tiff(size, tiles...)} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		polygons, _, err := read(file, "", n)
		runtime.ReadMemStats(&after)
		require.NoError(t, err)
		assert.Less(t, after.TotalAlloc-before.TotalAlloc, uint64(30<<20))
		assert.Equal(t, "a", closedBy(t, n, polygons))
		assert.InDelta(t, cells/side, len(polygons), 10)
	}
}

func seeds(t testing.TB) [][]byte {
	depth, err := os.ReadFile("testdata/depth.tif")
	require.NoError(t, err)
	return [][]byte{
		depth, scaled("0.1", "1", 1, 2, 3),
		tiff(tags{tagCompression: whole(withPackBits), tagBitsPerSample: whole(4), tagSamples: whole(2), tagExtraSamples: whole(2)}, []byte{0xfe, 0x11}),
		tiff(tags{tagCompression: whole(withLZW), tagPredictor: whole(2)}, []byte{0x80, 0x00, 0x40, 0x00, 0x08, 0x08}),
		tiff(tags{
			tagCompression: whole(withDeflate), tagPredictor: whole(3), tagBitsPerSample: whole(32), tagSampleFormat: whole(floating),
			tagTileWidth: whole(2), tagTileHeight: whole(1), tagPlanar: whole(2), tagGDALNoData: "7",
			tagGeoKeys: keys(keyModel, projectedModel, keyGeographic, 4326, keyConversion, 16033, keyRasterType, pixelIsPoint),
		}, deflate([]byte("@ @ @ @ ")), nil),
		[]byte("MM\x00+\x00\x08\x00\x00\x00\x00\x00\x00\x00\x00\x00\x10\x00\x00\x00\x00\x00\x00\x00\x01\x01\x00\x00\x10\x00\x00\x00\x00\x00\x00\x00\x01" + strings.Repeat("\x00", 16)),
	}
}

// requireSound lets any bytes be refused, but the network must take the polygons of those that are not.
func requireSound(t *testing.T, file []byte, networks ...*network.Network) {
	for _, n := range networks {
		if polygons, _, err := read(file, "", n); err == nil && isTIFF(file) {
			closedBy(t, n, polygons)
		}
	}
}

func TestAnyByteMayBeDamaged(t *testing.T) {
	n := oneInEachCell(t)
	for _, file := range seeds(t) {
		for i, sound := range file {
			for _, file[i] = range []byte{0, 0x7f, 0xff, sound + 1} {
				requireSound(t, file, n)
			}
			file[i] = sound
		}
	}
}

// Give -fuzzminimizetime 20x. By default the fuzzer spends up to a minute on shrinking each input that reaches new code.
func FuzzRead(f *testing.F) {
	for _, file := range seeds(f) {
		f.Add(file)
	}
	projected, inDegrees := oneInEachCell(f), formattest.Street(f)
	f.Fuzz(func(t *testing.T, file []byte) { requireSound(t, file, projected, inDegrees) })
}
