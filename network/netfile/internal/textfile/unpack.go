package textfile

import (
	"bufio"
	"bytes"
	"compress/bzip2"
	"compress/gzip"
	"errors"
	"fmt"
	"io"

	"github.com/planemsf/planemsf/network/netfile/internal/format"
)

const bufferBytes = 64 << 10

// Unpack returns the content of a file without gzip or bzip2 and, if it had either,
// what unpacks it. It waits for no more than three bytes of text, so it may be a
// live pipe. Content that expands beyond a [format.Allowance] ends in an error.
func Unpack(file io.Reader) (content *bufio.Reader, _ *Unpacker, err error) {
	stored := &format.Counter{Reader: file}
	content = bufio.NewReaderSize(stored, bufferBytes)
	r := &Unpacker{stored: stored, share: 1}
	start, err := Head(content)
	switch {
	case err != nil:
		return nil, nil, err
	case bytes.HasPrefix(start, []byte("\x1f\x8b")):
		r.Reader, r.packing = &gzipMembers{source: content}, "gzip"
	case bytes.HasPrefix(start, []byte("BZh")) && bytes.HasSuffix(peek(content, 10), []byte("1AY&SY")):
		r.Reader, r.packing = bzip2.NewReader(content), "bzip2"
	default:
		return content, nil, nil
	}
	return bufio.NewReaderSize(r, bufferBytes), r, nil
}

// Head returns the bytes that have arrived, without consuming them.
func Head(r *bufio.Reader) ([]byte, error) {
	if _, err := r.Peek(3); err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	return r.Peek(r.Buffered())
}

// peek leaves a fault for the next read to find.
func peek(r *bufio.Reader, n int) []byte {
	start, _ := r.Peek(n)
	return start
}

// gzipMembers reads one member after another. Unlike the library it accepts the
// zeros with which tapes and some servers pad a file, as the gzip command does.
type gzipMembers struct {
	source *bufio.Reader
	member gzip.Reader
	inside bool
}

func (g *gzipMembers) Read(p []byte) (n int, err error) {
	for n == 0 && err == nil && len(p) > 0 {
		if !g.inside {
			if err := g.nextMember(); err != nil {
				return 0, err
			}
		}
		if n, err = g.member.Read(p); errors.Is(err, io.EOF) {
			g.inside, err = false, nil
		}
	}
	return n, err
}

func (g *gzipMembers) nextMember() error {
	for bytes.Equal(peek(g.source, 1), []byte{0}) {
		_, _ = g.source.Discard(1) // it has been peeked
	}
	if err := g.member.Reset(g.source); err != nil {
		return err
	}
	g.member.Multistream(false)
	g.inside = true
	return nil
}

// An Unpacker names the packing in its errors, and bounds what comes of it.
type Unpacker struct {
	io.Reader
	packing   string
	stored    *format.Counter
	allowance format.Allowance
	share     int64 // one in so many bytes counts
}

// Packing returns gzip or bzip2.
func (u *Unpacker) Packing() string { return u.packing }

// Relax allows more than any gzip can expand to, for a reader that keeps no more than it counts itself.
func (u *Unpacker) Relax() { u.share = 8 }

func (u *Unpacker) Read(p []byte) (int, error) {
	n, err := u.Reader.Read(p)
	if err := u.allowance.Keep(int64(n)/u.share, u.stored.Count()); err != nil {
		return 0, err
	}
	if err != nil && !errors.Is(err, io.EOF) {
		err = fmt.Errorf("the %s data is damaged or cut short: %w", u.packing, err)
	}
	return n, err
}
