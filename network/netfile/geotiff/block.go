package geotiff

import (
	"bufio"
	"compress/zlib"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"slices"

	"golang.org/x/image/tiff/lzw"
)

// A block is a tile or a strip that is being unpacked from the top. Only one row is in memory, since a strip may be the whole raster.
type block struct {
	*band
	index, at int64
	content   io.Reader // nil if a sparse file leaves the block out
	next      int       // the row that content has come to
}

func (b *band) openBlock(index int64) (_ *block, err error) {
	k := &block{band: b, index: index, at: b.item(b.offsetsTag, index)}
	size := b.item(b.sizesTag, index)
	if size == 0 || !b.has(k.at, size) {
		return k, b.err
	}
	if b.row == nil {
		b.row, b.spare = make([]byte, b.rowBytes), make([]byte, b.rowBytes)
	}
	switch k.content = io.NewSectionReader(b.SectionReader, k.at, size); b.compression {
	case withLZW:
		k.content = lzw.NewReader(k.content, lzw.MSB, 8)
	case withDeflate, oldDeflate:
		k.content, err = zlib.NewReader(k.content)
	case withPackBits:
		k.content = &packBits{packed: bufio.NewReader(k.content)}
	}
	return k, k.fault(err)
}

func (k *block) fault(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("the block at byte %d is damaged or cut short: %w", k.at, err)
}

// read returns a row that lies below those read so far, in little-endian words and with the predictor undone.
func (k *block) read(y int) (_ []byte, err error) {
	skipped := int64(y-k.next) * int64(k.rowBytes)
	if plain, ok := k.content.(io.Seeker); ok {
		_, err = plain.Seek(skipped, io.SeekCurrent)
	} else if skipped > 0 {
		_, err = io.CopyN(io.Discard, k.content, skipped)
	}
	if k.next = y + 1; err == nil {
		_, err = io.ReadFull(k.content, k.row)
	}
	size := k.bits / 8
	if k.predictor == 3 { // It differences bytes, after sorting them by significance.
		accumulate(k.row, 1, k.stride)
		for rank, words := 0, len(k.row)/size; rank < size; rank++ {
			for i, part := range k.row[rank*words:][:words] {
				k.spare[i*size+size-1-rank] = part
			}
		}
		return k.spare, k.fault(err)
	}
	if k.bigEndian && k.bits >= 16 {
		for word := range slices.Chunk(k.row, size) {
			slices.Reverse(word)
		}
	}
	if k.predictor == 2 {
		accumulate(k.row, size, k.stride)
	}
	return k.row, k.fault(err)
}

// finish unpacks the rest of a block that ends in a checksum, so that damage is not taken for water.
func (k *block) finish() error {
	if k == nil || k.content == nil || k.compression != withDeflate && k.compression != oldDeflate {
		return nil
	}
	_, err := io.CopyN(io.Discard, k.content, int64(k.blockHeight-k.next)*int64(k.rowBytes)+1)
	if errors.Is(err, io.EOF) {
		return nil
	}
	return k.fault(err)
}

// accumulate adds to each word of size bytes the one that lies stride words before it.
func accumulate(row []byte, size, stride int) {
	le := binary.LittleEndian
	for before, at := 0, size*stride; at < len(row); before, at = before+size, at+size {
		switch size {
		case 1:
			row[at] += row[before]
		case 2:
			le.PutUint16(row[at:], le.Uint16(row[at:])+le.Uint16(row[before:]))
		case 4:
			le.PutUint32(row[at:], le.Uint32(row[at:])+le.Uint32(row[before:]))
		default:
			le.PutUint64(row[at:], le.Uint64(row[at:])+le.Uint64(row[before:]))
		}
	}
}

// packBits unpacks runs. Each starts with a signed byte n, and has n+1 plain bytes or one that stands 1−n times.
type packBits struct {
	packed *bufio.Reader
	buffer [128]byte
	run    []byte
}

func (p *packBits) Read(into []byte) (int, error) {
	for len(p.run) == 0 {
		head, err := p.packed.ReadByte()
		switch n := int(int8(head)); {
		case err != nil || n == -128:
		case n >= 0:
			p.run = p.buffer[:n+1]
			_, err = io.ReadFull(p.packed, p.run)
		default:
			p.run = p.buffer[:1-n]
			p.run[0], err = p.packed.ReadByte()
			for i := range p.run {
				p.run[i] = p.run[0]
			}
		}
		if err != nil {
			return 0, err
		}
	}
	n := copy(into, p.run)
	p.run = p.run[n:]
	return n, nil
}
