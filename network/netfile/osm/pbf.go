package osm

// A PBF file is a run of blocks, each compressed on its own: four bytes of
// length, a BlobHeader, and a Blob. One goroutine reads them, several unpack
// them, and the results are gathered in the order of the file.

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"sync"

	"github.com/planemsf/planemsf/network/netfile/internal/format"
)

// The limits of the specification.
const (
	maxHeaderBytes = 64 << 10
	maxBlobBytes   = 32 << 20
)

func isPBF(head []byte) bool {
	return len(head) > 4 && head[0] == 0 && head[1] == 0 && bytes.HasPrefix(head[4:], []byte("\x0a\x09OSMHeader"))
}

// A blob is a block as it is stored.
type blob struct {
	offset int64
	size   int // with its header
	kind   string
	data   []byte
}

var unpackers = sync.Pool{New: func() any { return new(unpacker) }}

func readPBF(r io.Reader, x *extract) error {
	blocks := format.Pipeline[*batch]{Use: x.add}
	for offset := int64(0); ; {
		b := &blob{offset: offset}
		if err := b.read(r); errors.Is(err, io.EOF) {
			return blocks.Finish(nil)
		} else if err != nil {
			return blocks.Finish(b.fault(err))
		}
		offset += int64(b.size)
		err := blocks.Go(func() (*batch, error) {
			u, into := unpackers.Get().(*unpacker), x.newBatch()
			defer unpackers.Put(u)
			if err := u.decode(b, into); err != nil {
				return x.newBatch(), b.fault(err)
			}
			return into, nil
		})
		if err != nil {
			return blocks.Finish(err)
		}
	}
}

func (b *blob) fault(err error) error { return fmt.Errorf("the block at byte %d: %w", b.offset, err) }

// read returns io.EOF only where the file ends between blocks.
func (b *blob) read(r io.Reader) error {
	var length [4]byte
	if _, err := io.ReadFull(r, length[:]); errors.Is(err, io.ErrUnexpectedEOF) {
		return errCutShort
	} else if err != nil {
		return err
	}
	header, err := readStated(r, uint64(binary.BigEndian.Uint32(length[:])), maxHeaderBytes)
	if err != nil {
		return err
	}
	var size uint64
	m := message{rest: header}
	for m.next() {
		switch m.field {
		case 1:
			b.kind = string(m.bytes)
		case 3:
			size = m.number
		}
	}
	if m.err != nil || b.kind == "" {
		return errDamaged
	}
	b.data, err = readStated(r, size, maxBlobBytes)
	b.size = len(length) + len(header) + len(b.data)
	return err
}

var errCutShort = errors.New("the file is cut short")

func readStated(r io.Reader, size, limit uint64) ([]byte, error) {
	if size > limit {
		return nil, tooLarge(size, limit)
	}
	data := make([]byte, size)
	_, err := io.ReadFull(r, data)
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		err = errCutShort
	}
	return data, err
}

func tooLarge(size, limit uint64) error {
	return fmt.Errorf("%w: it states a size of %d bytes, and the format allows %d", errDamaged, size, limit)
}

// An unpacker keeps its buffers from one block to the next.
type unpacker struct {
	raw   bytes.Buffer
	block block
}

func (u *unpacker) decode(b *blob, into *batch) error {
	raw, err := u.unpack(b.data)
	switch {
	case err != nil:
		return err
	case b.kind == "OSMHeader":
		return checkFeatures(raw)
	case b.kind == "OSMData":
		return u.block.decode(raw, into)
	}
	// The specification lets a reader skip these, but none is in use, and no checksum guards the name.
	return fmt.Errorf("%w: its type is %.20q", errDamaged, b.kind)
}

var otherCompressions = map[uint64]string{4: "LZMA", 5: "bzip2", 7: "Zstandard"}

func (u *unpacker) unpack(data []byte) ([]byte, error) {
	var size uint64
	var packed []byte
	m := message{rest: data}
	for m.next() {
		switch m.field {
		case 1:
			return m.bytes, nil
		case 2:
			size = m.number
		case 3:
			packed = m.bytes
		case 6:
			return nil, errors.New("it is compressed with LZ4, and only zlib is read; convert the file: osmium cat FILE -o NEW.osm.pbf")
		case 4, 5, 7:
			return nil, fmt.Errorf("it is compressed with %s, and only zlib is read; have the file written again with that", otherCompressions[m.field])
		}
	}
	if size > maxBlobBytes {
		return nil, tooLarge(size, maxBlobBytes)
	}
	u.raw.Reset()
	u.raw.Grow(int(size) + bytes.MinRead)
	z, err := zlib.NewReader(bytes.NewReader(packed))
	if err == nil {
		_, err = u.raw.ReadFrom(io.LimitReader(z, int64(size)+1))
	}
	if err != nil || m.err != nil || u.raw.Len() != int(size) {
		return nil, errDamaged
	}
	return u.raw.Bytes(), nil
}

// checkFeatures refuses a file that needs more of a reader than this one has.
func checkFeatures(header []byte) error {
	const requiredFeatures = 4
	m := message{rest: header}
	for m.next() {
		if m.field != requiredFeatures {
			continue
		}
		switch feature := string(m.bytes); feature {
		case "OsmSchema-V0.6", "DenseNodes", "LocationsOnWays":
		case "HistoricalInformation":
			return errors.New("the file holds past versions of the map; take the latest: osmium time-filter FILE -o NEW.osm.pbf")
		default:
			return fmt.Errorf("the file needs a reader that knows %.40q", feature)
		}
	}
	return m.err
}
