package osm

// This file writes a small map in each encoding, for the tests.

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"encoding/json"
	"fmt"
	"slices"
)

// A thing is an element. Tags alternate between keys and values.
type thing struct {
	kind     kind
	id       int64
	version  int
	lon, lat int64   // in units of 1e-7 degrees
	refs     []int64 // nodes, or the ways of a relation, of which a negative one is inner
	tags     []string
}

func degrees(units int64) string { return fmt.Sprintf("%.7f", float64(units)/1e7) }

func role(ref int64) (int64, string) {
	if ref < 0 {
		return -ref, "inner"
	}
	return ref, "outer"
}

func asXML(things []thing) []byte {
	text := []byte("<?xml version='1.0'?>\n<osm version=\"0.6\">\n")
	for _, t := range things {
		if text = fmt.Appendf(text, `<%s id="%d" version="%d"`, kindNames[t.kind], t.id, t.version); t.kind == node {
			text = fmt.Appendf(text, ` lon=%q lat=%q`, degrees(t.lon), degrees(t.lat))
		}
		text = append(text, '>')
		for _, ref := range t.refs {
			if id, role := role(ref); t.kind == relation {
				text = fmt.Appendf(text, `<member type="way" ref="%d" role=%q/>`, id, role)
			} else {
				text = fmt.Appendf(text, `<nd ref="%d"/>`, ref)
			}
		}
		for tag := range slices.Chunk(t.tags, 2) {
			text = fmt.Appendf(text, `<tag k=%q v=%q/>`, tag[0], tag[1])
		}
		text = fmt.Appendf(text, "</%s>\n", kindNames[t.kind])
	}
	return append(text, "</osm>"...)
}

func asOverpass(things []thing) []byte {
	var elements []map[string]any
	for _, t := range things {
		tags, members := map[string]string{}, []any{}
		for tag := range slices.Chunk(t.tags, 2) {
			tags[tag[0]] = tag[1]
		}
		for _, ref := range t.refs {
			id, role := role(ref)
			members = append(members, map[string]any{"type": "way", "ref": id, "role": role})
		}
		e := []map[string]any{{"lon": json.Number(degrees(t.lon)), "lat": json.Number(degrees(t.lat))}, {"nodes": t.refs}, {"members": members}}[t.kind]
		e["type"], e["id"], e["version"], e["tags"] = kindNames[t.kind], t.id, t.version, tags
		elements = append(elements, e)
	}
	list, _ := json.Marshal(elements)
	return fmt.Appendf(nil, `{"version":0.6,"osm3s":{},"elements":%s}`, list)
}

func field(number uint64, parts ...[]byte) []byte {
	content := slices.Concat(parts...)
	return append(binary.AppendUvarint(binary.AppendUvarint(nil, number<<3|wireBytes), uint64(len(content))), content...)
}

func numberField(number uint64, x int) []byte {
	return binary.AppendUvarint(binary.AppendUvarint(nil, number<<3), uint64(x))
}

func signedField(number uint64, x int64) []byte {
	return binary.AppendVarint(binary.AppendUvarint(nil, number<<3), x)
}

func steps(numbers ...int64) (list []byte) {
	last := int64(0)
	for _, x := range numbers {
		list, last = binary.AppendVarint(list, x-last), x
	}
	return list
}

func framed(kind string, blob []byte) []byte {
	header := append(field(1, []byte(kind)), numberField(3, len(blob))...)
	return slices.Concat(binary.BigEndian.AppendUint32(nil, uint32(len(header))), header, blob)
}

func pbfHeader(feature string) []byte {
	return framed("OSMHeader", field(1, field(4, []byte(feature))))
}

func packedBlock(raw []byte) []byte {
	var packed bytes.Buffer
	w := zlib.NewWriter(&packed)
	_, _ = w.Write(raw)
	_ = w.Close()
	return framed("OSMData", append(numberField(2, len(raw)), field(3, packed.Bytes())...))
}

// asPBF writes dense nodes in packed blocks, or else plain nodes in plain blocks with an offset and a finer granularity.
func asPBF(things []thing, dense bool) []byte {
	file := pbfHeader("DenseNodes")
	for run := range slices.Chunk(things, 7) {
		table, count := field(1), 1
		index := func(text string) []byte {
			table, count = append(table, field(1, []byte(text))...), count+1
			return binary.AppendUvarint(nil, uint64(count-1))
		}
		var groups, nodeTags, versions []byte
		var ids, lons, lats []int64
		for _, t := range run {
			var keys, values, pairs, roles []byte
			for tag := range slices.Chunk(t.tags, 2) {
				k, v := index(tag[0]), index(tag[1])
				keys, values, pairs = append(keys, k...), append(values, v...), slices.Concat(pairs, k, v)
			}
			tags := slices.Concat(field(2, keys), field(3, values), field(4, numberField(1, t.version)))
			switch {
			case t.kind == node && dense:
				versions = binary.AppendUvarint(versions, uint64(t.version))
				ids, lons, lats, nodeTags = append(ids, t.id), append(lons, t.lon), append(lats, t.lat), slices.Concat(nodeTags, pairs, []byte{0})
			case t.kind == node:
				groups = append(groups, field(2, field(1, signedField(1, t.id), tags, signedField(8, 10*t.lat-50), signedField(9, 10*t.lon)))...)
			case t.kind == way:
				groups = append(groups, field(2, field(3, numberField(1, int(t.id)), tags, field(8, steps(t.refs...))))...)
			default:
				var ways []int64
				for _, ref := range t.refs {
					id, role := role(ref)
					ways, roles = append(ways, id), append(roles, index(role)...)
				}
				members := slices.Concat(field(8, roles), field(9, steps(ways...)), field(10, bytes.Repeat([]byte{1}, len(ways))))
				groups = append(groups, field(2, field(4, numberField(1, int(t.id)), tags, members))...)
			}
		}
		if dense {
			nodes := field(2, field(2, field(1, steps(ids...)), field(5, field(1, versions)), field(8, steps(lats...)), field(9, steps(lons...)), field(10, nodeTags)))
			file = append(file, packedBlock(slices.Concat(field(1, table), nodes, groups))...)
		} else {
			file = append(file, framed("OSMData", field(1, field(1, table), groups, numberField(17, 10), numberField(19, 500)))...)
		}
	}
	return file
}

func encodings(things []thing) [][]byte {
	return [][]byte{asXML(things), asOverpass(things), asPBF(things, true), asPBF(things, false)}
}
