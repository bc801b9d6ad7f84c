package geotiff

import (
	"encoding/binary"
	"fmt"
	"io"
	"math"
	"strings"

	"github.com/planemsf/planemsf/internal/wording"
)

// The tags that are read.
const (
	tagSubfileType    = 254
	tagWidth          = 256
	tagHeight         = 257
	tagBitsPerSample  = 258
	tagCompression    = 259
	tagPhotometric    = 262
	tagFillOrder      = 266
	tagStripOffsets   = 273
	tagSamples        = 277
	tagRowsPerStrip   = 278
	tagStripSizes     = 279
	tagPlanar         = 284
	tagPredictor      = 317
	tagTileWidth      = 322
	tagTileHeight     = 323
	tagTileOffsets    = 324
	tagTileSizes      = 325
	tagExtraSamples   = 338
	tagSampleFormat   = 339
	tagPixelScale     = 33550
	tagTiepoints      = 33922
	tagTransformation = 34264
	tagGeoKeys        = 34735
	tagGeoDoubles     = 34736
	tagGeoText        = 34737
	tagGDALMetadata   = 42112
	tagGDALNoData     = 42113
)

// typeBytes has the size of a value of each type of field that holds text or numbers.
var typeBytes = map[int64]int64{1: 1, 2: 1, 3: 2, 4: 4, 7: 1, typeDouble: 8, 16: 8}

const (
	typeDouble    = 12
	maxFieldBytes = 16 << 20 // of one that is read whole
	maxImages     = 100      // that are looked through for a mask
)

// A file is a TIFF or BigTIFF file. Its first fault sticks, and reads then give zeros.
type file struct {
	*io.SectionReader
	bigEndian bool
	err       error
}

func (f *file) fail(format string, args ...any) {
	if f.err == nil {
		f.err = fmt.Errorf(format, args...)
	}
}

// has reports whether n bytes from an offset lie in the file, and fails if not.
func (f *file) has(at, n int64) bool {
	if at < 0 || n < 0 || n > f.Size()-at {
		f.fail("the file is damaged or cut short: it ends at byte %s, but refers to %d bytes at byte %d", wording.Count(int(f.Size())), n, at)
	}
	return f.err == nil
}

func (f *file) bytes(at, n int64) []byte {
	if !f.has(at, n) || n == 0 {
		return nil
	}
	data := make([]byte, n)
	_, f.err = f.ReadAt(data, at)
	return data
}

func (f *file) integer(data []byte) int64 {
	var word [8]byte
	if f.bigEndian {
		copy(word[8-len(data):], data)
		return int64(binary.BigEndian.Uint64(word[:]))
	}
	copy(word[:], data)
	return int64(binary.LittleEndian.Uint64(word[:]))
}

// An image is the directory of one picture in a file: the raster, an overview or a mask.
type image struct {
	*file
	fields map[int]field
}

// A field says where the values of a tag are.
type field struct{ kind, count, at int64 }

// imagesOf reads the directories of a file. There is at least one, and all share the file's fault.
func imagesOf(content *io.SectionReader) (images []image, _ error) {
	f := &file{SectionReader: content}
	header := f.bytes(0, 4)
	if !isTIFF(header) {
		f.fail("it is no TIFF file")
		return nil, f.err
	}
	f.bigEndian = header[0] == 'M'
	word, countBytes := int64(4), int64(2)
	if f.integer(header[2:]) == 43 { // BigTIFF
		word, countBytes = 8, 8
	}
	entryBytes, seen := 4+2*word, map[int64]bool{0: true}
	for at := f.integer(f.bytes(word, word)); !seen[at] && len(images) < maxImages; at = f.integer(f.bytes(at, word)) {
		seen[at] = true
		count := f.integer(f.bytes(at, countBytes))
		if at += countBytes; count < 0 || count > 4096 {
			f.fail("the file is damaged: the directory before byte %d claims %d tags", at, count)
		}
		m := image{f, map[int]field{}}
		for entries := f.bytes(at, count*entryBytes); len(entries) > 0; entries, at = entries[entryBytes:], at+entryBytes {
			entry := field{kind: f.integer(entries[2:4]), count: f.integer(entries[4 : 4+word]), at: at + 4 + word}
			if entry.count > word || entry.count*typeBytes[entry.kind] > word {
				entry.at = f.integer(entries[4+word : entryBytes])
			}
			m.fields[int(f.integer(entries[:2]))] = entry
		}
		images = append(images, m)
	}
	if images == nil {
		f.fail("the file holds no image; the program that wrote it may not have finished")
	}
	return images, f.err
}

// values returns count of a tag's values from the first, as they are stored.
func (m image) values(tag int, first, count int64) []byte {
	f := m.fields[tag]
	size := typeBytes[f.kind]
	if count == 0 {
		return nil
	}
	if size == 0 || count < 0 || count > maxFieldBytes/size || first+count > f.count || f.at < 0 {
		m.fail("the file is damaged: tag %d has %d values of type %d", tag, f.count, f.kind)
	}
	return m.bytes(f.at+first*size, count*size)
}

// item returns a tag's value of that index, which is a whole number.
func (m image) item(tag int, i int64) int64 { return m.integer(m.values(tag, i, 1)) }

// number returns a tag's first value, or the default if there is none.
func (m image) number(tag, byDefault int) int {
	if m.fields[tag].count == 0 {
		return byDefault
	}
	return int(min(uint64(m.item(tag, 0)), math.MaxInt32))
}

func (m image) numbers(tag int) (numbers []float64) {
	f := m.fields[tag]
	for data, size := m.values(tag, 0, min(f.count, 1<<16)), typeBytes[f.kind]; len(data) > 0; data = data[size:] {
		if word := m.integer(data[:size]); f.kind == typeDouble {
			numbers = append(numbers, math.Float64frombits(uint64(word)))
		} else {
			numbers = append(numbers, float64(word))
		}
	}
	return numbers
}

func (m image) text(tag int) string {
	return strings.TrimRight(string(m.values(tag, 0, m.fields[tag].count)), "\x00")
}
