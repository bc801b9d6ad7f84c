package osm

import (
	"encoding/binary"
	"errors"
)

var errDamaged = errors.New("the data is damaged")

// The wire types of Protocol Buffers.
const (
	wireVarint  = 0
	wireFixed64 = 1
	wireBytes   = 2
	wireFixed32 = 5
)

// A message steps through the fields of a Protocol Buffers message, or the
// numbers of a packed list. After a fault it yields no more, and err is set.
type message struct {
	rest []byte
	err  error

	field  uint64 // the number of the field that next found
	number uint64 // its value, if that is a varint
	bytes  []byte // its value, if that has a length
}

func (m *message) more() bool { return len(m.rest) > 0 }

func (m *message) next() bool {
	if !m.more() {
		return false
	}
	key := m.varint()
	m.field, m.number, m.bytes = key>>3, 0, nil
	switch key & 7 {
	case wireVarint:
		start := m.rest
		m.number = m.varint()
		m.bytes = start[:len(start)-len(m.rest)] // A list of one number need not be packed.
	case wireBytes:
		m.bytes = m.take(m.varint())
	case wireFixed64:
		m.take(8)
	case wireFixed32:
		m.take(4)
	default:
		m.fail()
	}
	return m.err == nil
}

func (m *message) varint() uint64 {
	if len(m.rest) > 0 && m.rest[0] < 0x80 {
		x := m.rest[0]
		m.rest = m.rest[1:]
		return uint64(x)
	}
	x, size := binary.Uvarint(m.rest)
	if size <= 0 {
		m.fail()
		return 0
	}
	m.rest = m.rest[size:]
	return x
}

func (m *message) signed() int64 { return unzigzag(m.varint()) }

func unzigzag(x uint64) int64 { return int64(x>>1) ^ -int64(x&1) }

func (m *message) take(size uint64) (taken []byte) {
	if size > uint64(len(m.rest)) {
		m.fail()
		return nil
	}
	taken, m.rest = m.rest[:size], m.rest[size:]
	return taken
}

func (m *message) fail() { m.rest, m.err = nil, errDamaged }

// join adds to a list, which a writer may spread over several fields of one number.
func (m *message) join(more []byte) {
	if m.rest == nil {
		m.rest = more[:len(more):len(more)] // so that an append copies it
		return
	}
	m.rest = append(m.rest, more...)
}
