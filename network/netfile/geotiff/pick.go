package geotiff

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/planemsf/planemsf/internal/remedy"
	"github.com/planemsf/planemsf/network/netfile/internal/format"
)

// The bits of tagSubfileType.
const (
	isOverview = 1
	isMask     = 4
)

// The values of tagPhotometric for pictures.
const (
	rgb   = 2
	yCbCr = 6
)

// pick returns the index of the band that the user named, or else of the only one, and that of the alpha band or -1.
func (d *metadata) pick(in *format.Input) (index, alpha int, _ error) {
	count, extras := min(d.number(tagSamples, 1), 1<<16), d.numbers(tagExtraSamples)
	if alpha = slices.IndexFunc(extras, func(kind float64) bool { return kind == 1 || kind == 2 }); alpha >= 0 {
		alpha += count - len(extras)
	}
	photometric := d.number(tagPhotometric, 1)
	switch number, _ := strconv.Atoi(in.Layer); {
	case photometric == yCbCr || photometric == rgb && in.Layer == "":
		advice := ""
		if photometric == rgb {
			advice = fmt.Sprintf("; if its bands do hold values, pick one by its number with %v", in.LayerHint)
		}
		return 0, 0, fmt.Errorf("the raster is a picture in colours, which do not say how deep or severe a hazard is; give the raster of values that it was drawn from%s", advice)
	case in.Layer == "" && (count == 1 || count == 2 && alpha == 1):
		return 0, alpha, nil
	case number >= 1 && number <= count:
		return number - 1, alpha, nil
	}
	var listed []string
	for i := range min(count, 1000) {
		name := d.about(i, "description")
		if name != "" && strings.EqualFold(name, in.Layer) {
			return i, alpha, nil
		}
		listed = append(listed, strings.TrimSuffix(fmt.Sprintf("%d %q", i+1, name), ` ""`))
	}
	if len(listed) > 50 {
		listed = append(listed[:50], fmt.Sprint("and so on to ", count))
	}
	if in.Layer != "" {
		return 0, 0, fmt.Errorf("there is no band %q; the raster has %s", in.Layer, strings.Join(listed, ", "))
	}
	return 0, 0, remedy.Errorf("the raster has several bands: %s; pick one by its number or name with %s", strings.Join(listed, ", "), in.LayerHint)
}

// bands returns the band of values, and then those that mark cells as having none. The others are the file's later images.
func (d *metadata) bands(in *format.Input, others []image, opened *files) ([]*band, error) {
	index, alpha, err := d.pick(in)
	if err != nil {
		return nil, err
	}
	values, err := d.band(index)
	if err != nil {
		return nil, err
	}
	values.absent = values.asStored(d.parse("the no-data value", cmp.Or(d.text(tagGDALNoData), "0")), meaning{scale: 1})
	if values.passes, err = values.condition(&in.File, d.meaning(index)); err != nil {
		return nil, err
	}
	if slices.ContainsFunc(others, func(m image) bool { return m.number(tagSubfileType, 0)&(isOverview|isMask) == 0 }) {
		in.Warn("the file holds several images, and only the first was read; to take out the second, run: gdal_translate GTIFF_DIR:2:FILE second.tif")
	}
	var mask *band
	inside := slices.IndexFunc(others, func(m image) bool { return m.number(tagSubfileType, 0)&(isOverview|isMask) == isMask })
	switch outside := d.find(filepath.Ext(d.path) + ".msk"); {
	case inside >= 0:
		mask, err = others[inside].maskOf(index)
	case outside != "":
		if others, err = opened.images(outside); err == nil {
			mask, err = others[0].maskOf(index)
		}
	case alpha >= 0 && alpha != index:
		mask, err = d.band(alpha)
	default:
		return []*band{values}, nil
	}
	if err == nil && (mask.width != values.width || mask.height != values.height) {
		err = fmt.Errorf("it has %d by %d cells, and the raster %d by %d", mask.width, mask.height, values.width, values.height)
	}
	if err != nil {
		return nil, fmt.Errorf("the mask: %w", err)
	}
	return []*band{values, mask}, nil
}

// maskOf takes an image that has a mask for each band, or one for all.
func (m image) maskOf(index int) (*band, error) {
	if index >= m.number(tagSamples, 1) {
		index = 0
	}
	return m.band(index)
}
