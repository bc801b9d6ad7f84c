package shapefile

// This file makes Shapefiles for the tests.

import (
	"archive/zip"
	"bytes"
	"encoding/binary"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

func little(items ...any) (data []byte) {
	for _, item := range items {
		if n, ok := item.(int); ok {
			item = int32(n)
		}
		data, _ = binary.Append(data, binary.LittleEndian, item)
	}
	return data
}

func big(a, b int) []byte {
	return binary.BigEndian.AppendUint32(binary.BigEndian.AppendUint32(nil, uint32(a)), uint32(b))
}

// shape returns a PolyLine or a Polygon. Each extra is every Z or every M.
func shape(kind int, starts []int32, xy []float64, extras ...[]float64) []byte {
	data := little(kind, [4]float64{}, len(starts), len(xy)/2, starts, xy)
	for _, extra := range extras {
		data = append(data, little([2]float64{}, extra)...)
	}
	return data
}

func line(xy ...float64) []byte { return shape(polyLine, []int32{0}, xy) }

func withHeader(kind int, body []byte) []byte {
	return slices.Concat([]byte(magic), make([]byte, 16), big(0, (headerBytes+len(body))/2), little(1000, kind, [8]float64{}), body)
}

// files maps names to contents.
type files map[string][]byte

func shapes(base string, kind int, records ...[]byte) files {
	var shp, shx []byte
	for i, r := range records {
		shx = append(shx, big((headerBytes+len(shp))/2, len(r)/2)...)
		shp = slices.Concat(shp, big(i+1, len(r)/2), r)
	}
	return files{base + ".shp": withHeader(kind, shp), base + ".shx": withHeader(kind, shx)}
}

const cellBytes = 20

// dbf takes columns such as "C:name", and rows that start with their mark.
func dbf(driver byte, columns []string, rows ...[]string) []byte {
	data := little([]byte{3, 126, 1, 1}, len(rows), uint16(33+32*len(columns)), uint16(1+cellBytes*len(columns)), [17]byte{}, driver, [2]byte{})
	for _, c := range columns {
		descriptor := make([]byte, descriptorBytes)
		copy(descriptor, c[2:])
		descriptor[11], descriptor[16] = c[0], cellBytes
		data = append(data, descriptor...)
	}
	data = append(data, endOfColumns)
	for _, row := range rows {
		data = append(data, row[0]...)
		for _, cell := range row[1:] {
			data = fmt.Append(data, cell, string(spaces[len(cell):cellBytes]))
		}
	}
	return data
}

func (f files) with(name string, content []byte) files {
	changed := maps.Clone(f)
	if changed[name] = content; content == nil {
		delete(changed, name)
	}
	return changed
}

func (f files) open(t testing.TB, name string) *os.File {
	dir := t.TempDir()
	for name, content := range f {
		require.NoError(t, os.WriteFile(filepath.Join(dir, name), content, 0o600))
	}
	file, err := os.Open(filepath.Join(dir, name))
	require.NoError(t, err)
	t.Cleanup(func() { _ = file.Close() })
	return file
}

func (f files) zipped(t testing.TB, method uint16) *bytes.Buffer {
	var archive bytes.Buffer
	w := zip.NewWriter(&archive)
	for _, name := range slices.Sorted(maps.Keys(f)) {
		member, err := w.CreateHeader(&zip.FileHeader{Name: name, Method: method})
		require.NoError(t, err)
		_, err = member.Write(f[name])
		require.NoError(t, err)
	}
	require.NoError(t, w.Close())
	return &archive
}
