package geotiff

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"maps"
	"slices"
)

// tags maps each to a string, []uint32 or []float64, or to nil, which removes it.
type tags map[int]any

func whole(values ...uint32) []uint32 { return values }

// tiff returns a file with these strips or tiles. Unless tags say otherwise, it is one row of three
// bytes, in cells of 100 units to the right of the origin and above it. Equal blocks are stored once.
func tiff(given tags, blocks ...[]byte) []byte {
	all := tags{
		tagWidth: whole(3), tagHeight: whole(1), tagBitsPerSample: whole(8),
		tagPixelScale: []float64{100, 100, 0}, tagTiepoints: []float64{0, 0, 0, 0, 100, 0},
	}
	file, stored := []byte("II*\x00....."), map[string]uint32{}
	var offsets, sizes []uint32
	for _, block := range blocks {
		if stored[string(block)] == 0 {
			stored[string(block)], file = uint32(len(file)), append(file, block...)
		}
		offsets, sizes = append(offsets, stored[string(block)]), append(sizes, uint32(len(block)))
	}
	if given[tagTileWidth] != nil {
		all[tagTileOffsets], all[tagTileSizes] = offsets, sizes
	} else {
		all[tagStripOffsets], all[tagStripSizes] = offsets, sizes
	}
	maps.Copy(all, given)
	maps.DeleteFunc(all, func(_ int, value any) bool { return value == nil })
	le := binary.LittleEndian
	directory := le.AppendUint16(nil, uint16(len(all)))
	for _, tag := range slices.Sorted(maps.Keys(all)) {
		data, kind := pack(all[tag]), int64(4)
		switch all[tag].(type) {
		case string:
			kind = 2
		case []float64:
			kind = typeDouble
		}
		directory = le.AppendUint32(le.AppendUint16(le.AppendUint16(directory, uint16(tag)), uint16(kind)), uint32(int64(len(data))/typeBytes[kind]))
		if len(data) > 4 {
			data, file = le.AppendUint32(nil, uint32(len(file))), append(file, data...)
		}
		directory = append(directory, append(data, 0, 0, 0, 0)[:4]...)
	}
	le.PutUint32(file[4:], uint32(len(file)))
	return slices.Concat(file, directory, []byte{0, 0, 0, 0})
}

func pack(values any) []byte {
	if text, ok := values.(string); ok {
		return []byte(text + "\x00")
	}
	data, _ := binary.Append(nil, binary.LittleEndian, values)
	return data
}

func deflate(data []byte) []byte {
	var packed bytes.Buffer
	w := zlib.NewWriter(&packed)
	_, _ = w.Write(data) // A buffer does not fail.
	_ = w.Close()
	return packed.Bytes()
}

// keys takes pairs of a GeoKey and its value.
func keys(pairs ...uint32) []uint32 {
	directory := whole(1, 1, 0, uint32(len(pairs)/2))
	for pair := range slices.Chunk(pairs, 2) {
		directory = append(directory, pair[0], 0, 1, pair[1])
	}
	return directory
}
