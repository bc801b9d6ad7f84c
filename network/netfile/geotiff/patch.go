package geotiff

import (
	"math/bits"

	"github.com/paulmach/orb"
)

// side is that of a patch, in cells.
const side = 64

// A patch is a square of cells that a road runs through. Each row is a word, with the leftmost cell in its lowest bit.
type patch struct {
	left, top int
	touched   [side]uint64 // by a road
	wet       [side]uint64 // known to pass in every band so far
	passed    [side]uint64 // in the band being read
}

// span returns the bits from one up to another.
func span(from, to int) uint64 { return (1<<(to-from) - 1) << from }

// A part is the columns of a patch that lie in one block.
type part struct {
	*patch
	from, to int
}

// maxOpenBlocks bounds the memory of those that wait, half unpacked, for the next row of patches.
const maxOpenBlocks = 1024

// sift leaves wet only the cells that pass in this band, and whose block a road touches. The
// patches are those of one row, from left to right, and the rows must come from the top down.
func (b *band) sift(patches []*patch) error {
	top := patches[0].top
	for y := top; y < min(top+side, b.height); {
		end := min(top+side, b.height, y-y%b.blockHeight+b.blockHeight)
		for parts := b.touchedParts(patches, y-top, end-top); len(parts) > 0; {
			n := 1
			for n < len(parts) && parts[n].from/b.blockWidth == parts[0].from/b.blockWidth {
				n++
			}
			if err := b.siftBlock(parts[:n], y, end); err != nil {
				return err
			}
			parts = parts[n:]
		}
		y = end
	}
	for _, p := range patches {
		for y := range side {
			p.wet[y], p.passed[y] = p.wet[y]&p.passed[y], 0
		}
	}
	return nil
}

func (b *band) touchedParts(patches []*patch, firstRow, endRow int) (parts []part) {
	for _, p := range patches {
		var touched uint64
		for _, row := range p.touched[firstRow:endRow] {
			touched |= row
		}
		for touched != 0 {
			start := (p.left + bits.TrailingZeros64(touched)) / b.blockWidth * b.blockWidth
			from, to := max(start, p.left), min(start+b.blockWidth, p.left+side, b.width)
			parts, touched = append(parts, part{p, from, to}), touched&^span(from-p.left, to-p.left)
		}
	}
	return parts
}

func (b *band) siftBlock(parts []part, firstRow, endRow int) (err error) {
	column, index := parts[0].from/b.blockWidth, b.blockAt(parts[0].from, firstRow)
	k := b.open[column]
	if delete(b.open, column); k == nil || k.index != index {
		if err := k.finish(); err != nil {
			return err
		}
		if k, err = b.openBlock(index); err != nil {
			return err
		}
	}
	for y := firstRow; y < endRow; y++ {
		var row []byte
		if k.content != nil {
			if row, err = k.read(y % b.blockHeight); err != nil {
				return err
			}
		}
		for _, p := range parts {
			p.passed[y-p.top] |= b.passing(row, p.from%b.blockWidth, p.to-p.from) << (p.from - p.left)
		}
	}
	if endRow%b.blockHeight == 0 || len(b.open) == maxOpenBlocks {
		return k.finish()
	}
	b.open[column] = k
	return nil
}

// passing returns a bit for each of some cells in a block's row, which is nil if the file leaves the block out.
func (b *band) passing(row []byte, first, count int) (passed uint64) {
	last, passes := b.absent, b.passes(b.absent)
	for i := range count {
		if row != nil {
			if value := b.value(row, first+i); value != last { // Most cells are like the one before.
				last, passes = value, b.passes(value)
			}
		}
		if passes {
			passed |= 1 << i
		}
	}
	return passed
}

// cover yields rectangles of wet cells that do not overlap, and that hold every wet cell which a road touches.
// Each takes in the wet cells between those, so a winding road under water is one rectangle and not a staircase.
func (p *patch) cover(yield func(orb.Bound) bool) {
	for y := 0; y < side; {
		seeds := p.wet[y] & p.touched[y]
		if seeds == 0 {
			y++
			continue
		}
		from := bits.TrailingZeros64(seeds)
		to, end, room := from+1, y, ^uint64(0)
		for row := y; row < side && p.wet[row]&span(from, to) == span(from, to); row++ {
			room &= p.wet[row]
			room = span(bits.Len64(^room&span(0, from)), from+bits.TrailingZeros64(^(room>>from)))
			if touched := room & p.touched[row]; touched != 0 {
				from, to, end = min(from, bits.TrailingZeros64(touched)), max(to, bits.Len64(touched)), row+1
			}
		}
		for row := y; row < end; row++ {
			p.wet[row] &^= span(from, to)
		}
		if !yield(orb.Bound{Min: orb.Point{float64(p.left + from), float64(p.top + y)}, Max: orb.Point{float64(p.left + to), float64(p.top + end)}}) {
			return
		}
	}
}
