package netfile

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"iter"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/internal/props"
	"github.com/planemsf/planemsf/network/netfile/internal/geojson"
	"github.com/planemsf/planemsf/network/netfile/internal/jsonseq"
	"github.com/planemsf/planemsf/network/netfile/internal/textfile"
)

// An EditReader reads edits: GeoJSON features with a property "op", flat objects
// such as {"op":"delete","id":7}, or the rows of a CSV file with a column "id".
// It hands over each edit without waiting for the next, so it suits a live pipe.
type EditReader struct {
	input   io.Reader
	next    func() (record, error) // nil until the first read shows the format
	decoder geojson.Decoder
	network *network.Network // or nil
	line    int
	notes   Notes
	err     error
}

// NewEditReader returns a reader of the edits in r.
func NewEditReader(r io.Reader) *EditReader {
	return &EditReader{input: r}
}

// For says which network the edits are for, and returns r. Then a crs member
// that differs from that of n ends the reading with an error, and a CSV file may
// have its ids in the column that [network.Options.ID] names. Reading becomes a query of n.
func (r *EditReader) For(n *network.Network) *EditReader {
	r.network = n
	return r
}

// All yields each edit that is left. For a malformed one it yields an [*Error],
// and can go on to the next. Call [EditReader.Err] afterwards.
func (r *EditReader) All() iter.Seq2[network.Edit, error] {
	return func(yield func(network.Edit, error) bool) {
		for r.err == nil {
			var rec record
			if rec, r.err = r.read(); r.err != nil {
				return
			}
			r.notes.countEncoding(&rec)
			if r.network != nil {
				if r.err = rec.checkCRS(r.network); r.err != nil {
					return
				}
			}
			if rec.Kind != jsonseq.Shell {
				r.line = rec.Line
				if !yield(rec.edit()) {
					return
				}
			} else if rec.fault != nil {
				r.err = rec.fault
			}
		}
	}
}

// Line returns the line on which the last edit yielded starts.
func (r *EditReader) Line() int { return r.line }

// Notes returns what reading has noticed so far. Only Windows1252 applies to edits.
func (r *EditReader) Notes() Notes { return r.notes }

// Err returns the fault that kept All from reaching the end of the input, if any.
func (r *EditReader) Err() error {
	if errors.Is(r.err, io.EOF) {
		return nil
	}
	return scanError(r.err)
}

func (r *EditReader) read() (record, error) {
	if r.next == nil {
		text, err := textfile.Open(r.input)
		if err != nil {
			return record{}, err
		}
		if startsLikeJSON(text) {
			r.next = jsonRecords(text)
		} else {
			r.next = r.csvRecords(text)
		}
	}
	rec, err := r.next()
	if err == nil && rec.fault == nil {
		rec.decode(&r.decoder)
	}
	return rec, err
}

func startsLikeJSON(text *bufio.Reader) bool {
	for n := 1; ; n++ {
		start, err := text.Peek(n)
		if err != nil {
			return true
		}
		if c := start[n-1]; c > ' ' {
			return c == '{' || c == '['
		}
	}
}

func jsonRecords(text io.Reader) func() (record, error) {
	scanner, inCollection := jsonseq.NewScanner(text), false
	return func() (record, error) {
		next, err := scanner.Next()
		// An inserted feature must not keep the whole of the scanner's buffer alive.
		next.Text = bytes.Clone(next.Text)
		rec := record{Record: next}
		if !inCollection {
			rec.outerCRS = props.Find(scanner.Head(), "crs")
		}
		inCollection = next.Kind == jsonseq.Element
		return rec, err
	}
}
