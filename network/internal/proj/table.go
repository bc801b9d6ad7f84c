package proj

import (
	"archive/zip"
	_ "embed"
	"io/fs"
	"strconv"
	"strings"
	"sync"
)

// tools/epsg makes this archive from the EPSG Dataset, which IOGP owns, and from Esri's codes. Its members are:
//
//   - CREDIT: the sources and their versions.
//   - A number: for each code that gives it when divided by codesPerMember, the code and its WKT.
//   - datums: the code, the family, the semi-major axis, and each name.
//   - shifts: the family, the code and the name of a shift to WGS 84, its accuracy or 0, -1 if EPSG gives it
//     from WGS 84, its area as west, south, east and north, and the seven numbers of TOWGS84. The best of a family comes first.
//
//go:embed epsg.zip
var archive string

const codesPerMember = 256

var unpacked sync.Map // the text of each member that has been read

// member returns the text of one, after a line break, or only that if there is none.
func member(name string) string {
	if text, ok := unpacked.Load(name); ok {
		return text.(string)
	}
	files, _ := zip.NewReader(strings.NewReader(archive), int64(len(archive))) // The tests read all of it.
	data, _ := fs.ReadFile(files, name)
	text := "\n" + string(data)
	unpacked.Store(name, text)
	return text
}

// rows returns the other fields of each line of a member that starts with a key.
func rows(name string, key int) (found [][]string) {
	text, start := member(name), "\n"+strconv.Itoa(key)+"\t"
	for {
		_, rest, ok := strings.Cut(text, start)
		if !ok {
			return found
		}
		end := strings.IndexByte(rest, '\n')
		found, text = append(found, strings.Split(rest[:end], "\t")), rest[end:]
	}
}

// Definition returns the system with a code of EPSG or Esri in WKT 1, or "". It takes O(1).
func Definition(code int) string {
	if code > 0 && code < 1_000_000 {
		for _, fields := range rows(strconv.Itoa(code/codesPerMember), code) {
			return fields[0]
		}
	}
	return ""
}

func number(text string) float64 {
	x, _ := strconv.ParseFloat(text, 64)
	return x
}
