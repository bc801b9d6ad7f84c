package format

import (
	"fmt"
	"io"
	"sync/atomic"
)

// AllowanceFloor is the memory that any file may take. Tests lower it.
var AllowanceFloor int64 = 128 << 20

// No real map takes this many times its file's size in memory, once it is past the floor.
const allowanceRatio = 200

// ErrExpands is the error for a file that goes beyond its [Allowance].
var ErrExpands = fmt.Errorf("the file expands to more than %d times its size, so it is taken for damaged; if it is an archive that you trust, unpack it first", allowanceRatio)

// An Allowance counts the memory that is kept from a file, so that one which
// expands without end is refused early. The zero value has counted nothing, and is safe for concurrent use.
type Allowance struct{ kept atomic.Int64 }

// Keep counts more bytes, given how many of the file have been read.
func (a *Allowance) Keep(bytes, fileBytes int64) error {
	if kept := a.kept.Add(bytes); bytes < 0 || kept < 0 || kept > AllowanceFloor+allowanceRatio*fileBytes {
		return ErrExpands
	}
	return nil
}

// Size returns about how much memory a record takes once it is part of a network.
func (r *Record) Size() int64 {
	const overhead, pointBytes = 100, 16
	size := overhead + len(r.Properties) + pointBytes*len(r.Points)
	for _, line := range r.Lines {
		size += overhead + pointBytes*len(line.Points) + len(line.Text)
	}
	for _, rings := range r.Polygons {
		for _, ring := range rings {
			size += overhead + pointBytes*len(ring.Points) + len(ring.Text)
		}
	}
	return int64(size)
}

// A Counter is a reader that counts its bytes.
type Counter struct {
	io.Reader
	count atomic.Int64 // since text is read in one goroutine and used in another
}

func (c *Counter) Read(p []byte) (int, error) {
	n, err := c.Reader.Read(p)
	c.count.Add(int64(n))
	return n, err
}

// Count returns how many bytes have been read.
func (c *Counter) Count() int64 { return c.count.Load() }
