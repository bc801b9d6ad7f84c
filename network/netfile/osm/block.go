package osm

import (
	"errors"
	"slices"
)

// A block decodes a PrimitiveBlock. The numbers of its fields are those of osmformat.proto.
type block struct {
	strings              [][]byte
	granularity          int64 // nanodegrees in a unit of the coordinates
	lonOffset, latOffset int64

	batch   *batch
	element element // reused, as are its lists
	tags    []tag
}

// maxListLength bounds what one element or string table takes in memory. A way has
// at most 2,000 nodes in OpenStreetMap, but converted data can have more.
const maxListLength = 1 << 20

var errLongList = errors.New("an element has over a million nodes, tags or members")

func (b *block) decode(data []byte, into *batch) error {
	b.strings, b.granularity, b.lonOffset, b.latOffset, b.batch = b.strings[:0], 100, 0, 0, into
	// What the groups depend on may come after them.
	m := message{rest: data}
	for m.next() {
		switch m.field {
		case 1:
			table := message{rest: m.bytes}
			for len(b.strings) <= maxListLength && table.next() {
				b.strings = append(b.strings, table.bytes)
			}
			if table.err != nil || table.more() {
				return errDamaged
			}
		case 17:
			b.granularity = int64(m.number)
		case 19:
			b.latOffset = int64(m.number)
		case 20:
			b.lonOffset = int64(m.number)
		}
	}
	if m.err != nil {
		return m.err
	}
	for m = (message{rest: data}); m.next(); {
		if m.field == 2 {
			if err := b.group(m.bytes); err != nil {
				return err
			}
		}
	}
	return nil
}

func (b *block) group(data []byte) (err error) {
	m := message{rest: data}
	for err == nil && m.next() {
		switch {
		case m.field == 1:
			err = b.single(node, m.bytes)
		case m.field == 2:
			err = b.denseNodes(m.bytes)
		case m.field == 3:
			err = b.single(way, m.bytes)
		case m.field == 4 && b.batch.places:
			err = b.single(relation, m.bytes)
		}
	}
	return errors.Join(err, m.err)
}

func (b *block) position(lon, lat int64) position {
	if b.granularity == 100 && b.lonOffset|b.latOffset == 0 && max(lon, -lon) <= 180*unitsPerDegree && max(lat, -lat) <= 90*unitsPerDegree {
		return position{int32(lon), int32(lat)} // Nearly every file has these units.
	}
	return positionAt(float64(b.lonOffset+b.granularity*lon)/1e9, float64(b.latOffset+b.granularity*lat)/1e9)
}

// text reads the next index of a list, and returns that entry of the string table.
func (b *block) text(list *message) []byte {
	i := list.varint()
	if i >= uint64(len(b.strings)) {
		list.fail()
		return nil
	}
	return b.strings[i]
}

// versionField is that of an Info and of a DenseInfo.
const versionField = 1

// versionOf reads that field, in which -1 stands for none.
func versionOf(number uint64) int64 { return int64(max(int32(number), 0)) }

// denseNodes reads nodes that are stored by column, each as a step from the last.
func (b *block) denseNodes(data []byte) error {
	var ids, versions, lats, lons, tags message
	m := message{rest: data}
	for m.next() {
		switch m.field {
		case 1:
			ids.join(m.bytes)
		case 5:
			for info := (message{rest: m.bytes}); info.next(); {
				if info.field == versionField {
					versions.join(info.bytes)
				}
			}
		case 8:
			lats.join(m.bytes)
		case 9:
			lons.join(m.bytes)
		case 10:
			tags.join(m.bytes)
		}
	}
	b.batch.nodes = slices.Grow(b.batch.nodes, 2*len(ids.rest)+len(lats.rest)+len(lons.rest))
	e := element{kind: node}
	for lon, lat := int64(0), int64(0); ids.more(); {
		e.id, lon, lat = e.id+ids.signed(), lon+lons.signed(), lat+lats.signed()
		e.at, b.tags = b.position(lon, lat), b.tags[:0]
		if e.version = 0; versions.more() {
			e.version = versionOf(versions.varint())
		}
		// The tags of each node end with a 0.
		for b.batch.places && tags.more() && len(b.tags) <= maxListLength {
			if tags.rest[0] == 0 {
				tags.varint()
				break
			}
			b.tags = append(b.tags, tag{b.text(&tags), b.text(&tags)})
		}
		if err := b.batch.add(&e, b.tags); err != nil {
			return err
		}
	}
	if lats.more() || lons.more() || errors.Join(m.err, ids.err, lats.err, lons.err, tags.err) != nil {
		return errDamaged
	}
	return nil
}

// single reads a Node, Way or Relation, which differ in the meaning of fields 8 to 10.
func (b *block) single(k kind, data []byte) error {
	e := &b.element
	e.reset(k)
	var keys, values message
	var lists [3]message
	m := message{rest: data}
	for m.next() {
		switch m.field {
		case 1:
			if e.id = int64(m.number); k == node {
				e.id = unzigzag(m.number)
			}
		case 2:
			keys.join(m.bytes)
		case 3:
			values.join(m.bytes)
		case 4:
			for info := (message{rest: m.bytes}); e.version == 0 && info.next(); {
				if info.field == versionField {
					e.version = versionOf(info.number)
				}
			}
		case 8, 9, 10:
			lists[m.field-8].join(m.bytes)
		}
	}
	for b.tags = b.tags[:0]; keys.more() && len(b.tags) <= maxListLength; {
		b.tags = append(b.tags, tag{b.text(&keys), b.text(&values)})
	}
	switch {
	case k == node:
		e.at = b.position(lists[1].signed(), lists[0].signed())
	case k == relation:
		b.members(&lists[0], &lists[1], &lists[2])
	case b.batch.places || b.batch.hasKey(b.tags) || b.batch.isFerry(b.tags):
		b.path(&lists[0], &lists[1], &lists[2])
	}
	if errors.Join(m.err, keys.err, values.err, lists[0].err, lists[1].err, lists[2].err) != nil {
		return errDamaged
	}
	return b.batch.add(e, b.tags)
}

func (b *block) path(ids, lats, lons *message) {
	e, located := &b.element, lats.more()
	for id, lon, lat := int64(0), int64(0), int64(0); ids.more() && len(e.nodes) <= maxListLength; {
		id += ids.signed()
		e.nodes = append(e.nodes, id)
		if located {
			lon, lat = lon+lons.signed(), lat+lats.signed()
			e.positions = append(e.positions, b.position(lon, lat))
		}
	}
}

func (b *block) members(roles, ids, kinds *message) {
	e := &b.element
	for id := int64(0); ids.more() && len(e.members) <= maxListLength; {
		id += ids.signed()
		if role := b.text(roles); kinds.varint() == uint64(way) {
			e.members = append(e.members, member{way: id, inner: string(role) == "inner"})
		}
	}
}
