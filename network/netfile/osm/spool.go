package osm

import (
	"bufio"
	"encoding/binary"
	"errors"
	"io"
	"os"

	"github.com/planemsf/planemsf/internal/scratch"
)

// spoolBytes is how much a spool holds in memory: about three million nodes.
var spoolBytes = 16 << 20

// A spool keeps chunks of bytes to be read once more. What does not fit in
// memory goes to a temporary file.
type spool struct {
	chunks [][]byte
	size   int
	file   *os.File
}

func (s *spool) add(chunk []byte) (err error) {
	if len(chunk) == 0 {
		return nil
	}
	if s.size += len(chunk); s.size <= spoolBytes {
		s.chunks = append(s.chunks, chunk)
		return nil
	}
	if s.file == nil {
		if s.file, err = scratch.File(func() (*os.File, error) { return os.CreateTemp("", "planemsf-osm-") }); err != nil {
			return spoolError(err)
		}
		_ = os.Remove(s.file.Name()) // Where an open file can be removed, not even a crash leaves it behind.
	}
	if err = binary.Write(s.file, binary.LittleEndian, uint32(len(chunk))); err == nil {
		_, err = s.file.Write(chunk)
	}
	return spoolError(err)
}

// each calls visit on the chunks in order. A chunk is good only during its call.
func (s *spool) each(visit func(chunk []byte)) error {
	for _, chunk := range s.chunks {
		visit(chunk)
	}
	if s.file == nil {
		return nil
	}
	if _, err := s.file.Seek(0, io.SeekStart); err != nil {
		return spoolError(err)
	}
	var chunk []byte
	for r := bufio.NewReader(s.file); ; visit(chunk) {
		var size uint32
		err := binary.Read(r, binary.LittleEndian, &size)
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err == nil {
			chunk = append(chunk[:0], make([]byte, size)...)
			_, err = io.ReadFull(r, chunk)
		}
		if err != nil {
			return spoolError(err)
		}
	}
}

func (s *spool) close() {
	if s.file != nil {
		scratch.Remove(s.file.Name())
	}
	*s = spool{}
}

func spoolError(err error) error {
	if err == nil {
		return nil
	}
	return scratch.Blame(err)
}
