package geotiff

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"math"
	"slices"
)

// The values of tagSampleFormat.
const (
	unsigned = 1
	signed   = 2
	floating = 3
)

// The values of tagCompression that are read.
const (
	uncompressed = 1
	withLZW      = 5
	withDeflate  = 8
	oldDeflate   = 32946
	withPackBits = 32773
)

var unreadCompressions = map[int]string{
	2: "CCITT", 3: "CCITT", 4: "CCITT", 6: "JPEG", 7: "JPEG", 34887: "LERC", 34925: "LZMA",
	50000: "Zstandard", 50001: "WebP", 50002: "JPEG XL", 52546: "JPEG XL",
}

const (
	maxSide     = 5_000_000 // cells; the equator in steps of 10 m is fewer
	maxRowBytes = 32 << 20  // of one block
)

// A band is one value for each cell of an image. It is stored in blocks, which are tiles or strips.
type band struct {
	image
	width, height           int
	blockWidth, blockHeight int
	offsetsTag, sizesTag    int
	firstBlock              int64 // each band has blocks of its own, unless they are interleaved
	stride, place           int   // how many bands are interleaved, and which of them this is
	bits, format            int
	compression, predictor  int
	rowBytes                int

	// absent is the value of the cells in a block that a sparse file leaves out.
	absent float64
	// passes reports whether a cell with this value may close a road.
	passes func(value float64) bool

	open       map[int]*block // by column
	row, spare []byte
}

// band checks the layout of the band with this index, from 0. As it is returned, it serves as a mask.
func (m image) band(index int) (*band, error) {
	b := &band{
		image: m, width: m.number(tagWidth, 0), height: m.number(tagHeight, 0), stride: m.number(tagSamples, 1), place: index,
		blockWidth: m.number(tagTileWidth, 0), blockHeight: m.number(tagTileHeight, 0), offsetsTag: tagTileOffsets, sizesTag: tagTileSizes,
		bits: m.number(tagBitsPerSample, 1), format: m.number(tagSampleFormat, unsigned),
		compression: m.number(tagCompression, uncompressed), predictor: 1,
		passes: func(value float64) bool { return value != 0 }, open: map[int]*block{},
	}
	if b.blockWidth == 0 {
		b.blockWidth, b.blockHeight = b.width, min(b.height, m.number(tagRowsPerStrip, b.height))
		b.offsetsTag, b.sizesTag = tagStripOffsets, tagStripSizes
	}
	if b.compression != uncompressed && b.compression != withPackBits {
		b.predictor = m.number(tagPredictor, 1)
	}
	if sides := []int{b.width, b.height, b.blockWidth, b.blockHeight}; slices.Min(sides) < 1 || slices.Max(sides) > maxSide {
		m.fail("the raster claims %d by %d cells in blocks of %d by %d, but each must be from 1 to %d", b.width, b.height, b.blockWidth, b.blockHeight, maxSide)
	}
	if err := cmp.Or(m.err, b.checkEncoding()); err != nil {
		return nil, err
	}
	blocks := b.blockAt(b.width-1, b.height-1) + 1
	if m.number(tagPlanar, 1) == 2 {
		b.firstBlock, b.stride, b.place = int64(index)*blocks, 1, 0
	}
	if listed := min(m.fields[b.offsetsTag].count, m.fields[b.sizesTag].count); listed < b.firstBlock+blocks {
		m.fail("the file is damaged: it lists %d blocks, but its size needs %d", listed, b.firstBlock+blocks)
	}
	rowBytes := (int64(b.blockWidth)*int64(b.stride)*int64(b.bits) + 7) / 8
	if b.rowBytes = int(rowBytes); rowBytes > maxRowBytes && m.err == nil {
		return nil, unread{what: fmt.Sprintf("a GeoTIFF with %d MB in each row of a block", rowBytes>>20)}
	}
	return b, m.err
}

func (b *band) checkEncoding() error {
	inWords := slices.Contains([]int{8, 16, 32, 64}, b.bits)
	switch {
	case !slices.Contains([]int{uncompressed, withLZW, withDeflate, oldDeflate, withPackBits}, b.compression):
		return unread{what: "a GeoTIFF compressed with " + cmp.Or(unreadCompressions[b.compression], fmt.Sprint("method ", b.compression))}
	case b.format < unsigned || b.format > floating:
		return unread{"a GeoTIFF of complex or untyped numbers", "-ot Float64 "}
	case b.format == floating && b.bits < 32 || !inWords && (b.format != unsigned || b.bits < 1 || b.bits > 16):
		return unread{fmt.Sprintf("a GeoTIFF with numbers of %d bits", b.bits), "-ot Float32 -co NBITS=32 "}
	case b.predictor < 1 || b.predictor > 3 || b.predictor > 1 && !inWords:
		return unread{what: fmt.Sprintf("a GeoTIFF with predictor %d on %d bits", b.predictor, b.bits)}
	case b.number(tagFillOrder, 1) != 1:
		return unread{what: "a GeoTIFF with its bits in reverse order"}
	}
	return nil
}

// blockAt returns the index of the block that holds a cell.
func (b *band) blockAt(x, y int) int64 {
	across := (b.width + b.blockWidth - 1) / b.blockWidth
	return b.firstBlock + int64(y/b.blockHeight)*int64(across) + int64(x/b.blockWidth)
}

// value returns that of the cell x of a block's row, as [block.read] gives it.
func (b *band) value(row []byte, x int) float64 {
	var word uint64
	switch i := x*b.stride + b.place; b.bits {
	case 8:
		word = uint64(row[i])
	case 16:
		word = uint64(binary.LittleEndian.Uint16(row[2*i:]))
	case 32:
		word = uint64(binary.LittleEndian.Uint32(row[4*i:]))
	case 64:
		word = binary.LittleEndian.Uint64(row[8*i:])
	default:
		for bit := i * b.bits; bit < (i+1)*b.bits; bit++ {
			word = word<<1 | uint64(row[bit/8]>>(7-bit%8)&1)
		}
	}
	switch {
	case b.format == unsigned:
		return float64(word)
	case b.format == signed:
		return float64(int64(word) << (64 - b.bits) >> (64 - b.bits))
	case b.bits == 32:
		return float64(math.Float32frombits(uint32(word)))
	}
	return math.Float64frombits(word)
}
