package netfile

import (
	"errors"
	"io"
	"runtime"

	"github.com/planemsf/planemsf/network/netfile/internal/geojson"
	"github.com/planemsf/planemsf/network/netfile/internal/jsonseq"
)

// A batch is large enough to hide the cost of handing it to another goroutine.
const batchRecords, batchBytes = 256, 64 << 10

// batch is a run of records that one goroutine decodes.
type batch struct {
	records []jsonRecord
	text    []byte // of the records; it is reused
	keeper  keeper
	decoder geojson.Decoder
	decoded chan struct{}
}

// eachBatch decodes the input on all cores, and calls use with the records in
// order, a run at a time, until it fails. The input is read only by the calling
// goroutine, so nothing touches it after the return.
func (in *input) eachBatch(s *jsonseq.Scanner, use func([]jsonRecord) error) error {
	inFlight := 2*runtime.GOMAXPROCS(0) + 2
	idle, busy := make(chan *batch, inFlight), make(chan *batch, inFlight)
	for range inFlight {
		idle <- &batch{records: make([]jsonRecord, 0, batchRecords), text: make([]byte, 0, batchBytes+batchBytes/4),
			decoder: geojson.Decoder{KeepPoints: in.Points, KeepPolygons: in.Polygons, DropPlainText: in.dropPlainText}, decoded: make(chan struct{}, 1)}
	}
	used := make(chan error, 1)
	go func() { used <- useInOrder(busy, idle, use) }()

	var scanErr error
	for scanErr == nil {
		select {
		case err := <-used:
			return err
		case b := <-idle:
			scanErr = b.fill(s)
			go b.decode(in)
			busy <- b
		}
	}
	close(busy)
	// A fault in a record comes earlier in the file than the scanner's, and may be its cause.
	if err := <-used; err != nil || errors.Is(scanErr, io.EOF) {
		return err
	}
	return scanError(scanErr)
}

func useInOrder(busy <-chan *batch, idle chan<- *batch, use func([]jsonRecord) error) error {
	for b := range busy {
		<-b.decoded
		if err := use(b.records); err != nil {
			return err
		}
		idle <- b
	}
	return nil
}

func (b *batch) fill(s *jsonseq.Scanner) error {
	for b.records, b.text = b.records[:0], b.text[:0]; len(b.records) < batchRecords && len(b.text) < batchBytes; {
		next, err := s.Next()
		if err != nil {
			return err
		}
		start := len(b.text)
		b.text = append(b.text, next.Text...)
		next.Text = b.text[start:len(b.text):len(b.text)]
		b.records = append(b.records, jsonRecord{raw: next})
	}
	return nil
}

func (b *batch) decode(in *input) {
	for i := range b.records {
		b.records[i].decode(&b.decoder)
	}
	b.keeper.keep(b.records, in.keeps)
	b.decoded <- struct{}{}
}
