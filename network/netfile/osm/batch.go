package osm

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"io"
	"slices"
)

// A batch is what is kept of a run of elements. Batches are filled independently.
type batch struct {
	*selection
	chosen  []*element
	leftOut []*element
	passed  []bool // by test, whether some element has
	// seen has each value of a tag that a test of ways looks at, as the properties of a way with only that.
	seen map[string]bool
	// nodes has an id, a longitude and a latitude for each node, as varint steps from the last, and its version.
	nodes []byte
	// others has the kind, id and version of each way and relation, then a count and
	// steps between its node ids if a relation may need those.
	others   []byte
	order    order
	hasRoads bool

	keep      func(bytes int64) error // counts memory, together with the other batches
	lastNode  [3]int64
	lastOther int64
	scratch   []byte
}

// add keeps nothing of its arguments.
func (b *batch) add(e *element, tags []tag) error {
	if max(len(e.nodes), len(e.positions), len(e.members), len(tags)) > maxListLength {
		return errLongList
	}
	b.order.add(e.key())
	switch {
	case e.kind != node:
		b.addOther(e, tags)
	case e.at == nowhere && !e.deleted:
	case b.everyNode && !e.deleted:
		return b.choose(e, nil)
	default:
		now := [3]int64{e.id, int64(e.at.lon), int64(e.at.lat)}
		for i, x := range now {
			b.nodes = binary.AppendVarint(b.nodes, x-b.lastNode[i])
		}
		b.nodes, b.lastNode = binary.AppendUvarint(b.nodes, uint64(e.version)), now
	}
	if len(tags) == 0 || b.everyNode || !b.hasKey(tags) && !b.isFerry(tags) && !b.isKept(e, tags) || !b.suits(e, tags) {
		return nil
	}
	return b.choose(e, tags)
}

func (b *batch) addOther(e *element, tags []tag) {
	var nodes []int64
	if e.kind == way && b.places && !b.everyNode {
		_, isRoad := findTag(tags, defaultKey)
		nodes, b.hasRoads = e.nodes, b.hasRoads || isRoad
	}
	b.others = binary.AppendVarint(append(b.others, byte(e.kind)), e.id-b.lastOther)
	b.others, b.lastOther = binary.AppendUvarint(binary.AppendUvarint(b.others, uint64(e.version)), uint64(len(nodes))), e.id
	last := int64(0)
	for _, id := range nodes {
		b.others, last = binary.AppendVarint(b.others, id-last), id
	}
}

// eachNode reads back what the batches kept of the nodes.
func (x *extract) eachNode(visit func(id, version int64, at position)) error {
	return x.nodes.each(func(chunk []byte) {
		var id, lon, lat int64
		for list := (message{rest: chunk}); list.more(); {
			id, lon, lat = id+list.signed(), lon+list.signed(), lat+list.signed()
			visit(id, int64(list.varint()), position{int32(lon), int32(lat)})
		}
	})
}

// eachOther does so for the ways and relations. The nodes are good only during the call.
func (x *extract) eachOther(visit func(id elementID, version int64, nodes []int64)) error {
	var nodes []int64
	return x.others.each(func(chunk []byte) {
		var id elementID
		for list := (message{rest: chunk}); list.more(); {
			id = elementID{kind(list.varint()), id.id + list.signed()}
			version, count := int64(list.varint()), list.varint()
			nodes = nodes[:0]
			for last := int64(0); uint64(len(nodes)) < count && list.more(); {
				last += list.signed()
				nodes = append(nodes, last)
			}
			visit(id, version, nodes)
		}
	})
}

func (b *batch) choose(e *element, tags []tag) error {
	// A node will become a position in a line, and tags may all name one long string.
	const elementBytes, nodeBytes = 200, 32
	size := int64(elementBytes*(1+len(e.members)) + nodeBytes*max(len(e.nodes), len(e.positions)))
	for _, t := range tags {
		size += int64(len(t.key) + len(t.value) + len(`"":"",`))
	}
	if err := b.keep(size); err != nil {
		return err
	}
	b.noteValues(tags)
	b.scratch = appendTags(b.scratch[:0], tags)
	wanted := b.tests == nil || b.isKept(e, tags)
	for i := range b.tests {
		if b.tests[i].passes(tags, b.scratch) {
			wanted, b.passed[i] = true, true
		}
	}
	if !wanted && !b.isFerry(tags) {
		return nil
	}
	kept := &element{kind: e.kind, id: e.id, version: e.version, aside: !wanted, at: e.at, properties: bytes.Clone(b.scratch)}
	if wanted && !b.where.Match(kept.properties) {
		b.leftOut = append(b.leftOut, kept)
		return nil
	}
	kept.nodes, kept.members = slices.Clone(e.nodes), slices.Clone(e.members)
	if len(e.nodes) == 0 || slices.ContainsFunc(e.positions, func(p position) bool { return p != nowhere }) {
		kept.positions = slices.Clone(e.positions)
	}
	b.chosen = append(b.chosen, kept)
	return nil
}

func (b *batch) noteValues(tags []tag) {
	for i := 0; i < len(b.tests) && !b.places; i++ {
		for j, t := range tags {
			if slices.Contains(b.tests[i].named, string(t.key)) {
				b.scratch = appendTags(b.scratch[:0], tags[j:j+1])
				b.seen[string(b.scratch)] = true
			}
		}
	}
}

// A stream makes batches of the elements of a text file.
type stream struct {
	source  io.Reader
	read    int64
	extract *extract
	batch   *batch
	flushed int64 // where the batch starts
}

const (
	streamBatchBytes = 1 << 20
	maxElementBytes  = 32 << 20
)

var errLongElement = fmt.Errorf("one element is longer than %d MB", maxElementBytes>>20)

func newStream(r io.Reader, x *extract) *stream {
	return &stream{source: r, extract: x, batch: x.newBatch()}
}

func (s *stream) Read(p []byte) (int, error) {
	n, err := s.source.Read(p)
	s.read += int64(n)
	return n, err
}

func (s *stream) add(e *element, tags []tag) error {
	if err := s.batch.add(e, tags); err != nil || s.read-s.flushed < streamBatchBytes {
		return err
	}
	return s.flush()
}

func (s *stream) flush() error {
	full := s.batch
	s.batch, s.flushed = s.extract.newBatch(), s.read
	return s.extract.add(full)
}
