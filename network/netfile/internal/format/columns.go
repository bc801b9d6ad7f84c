package format

import (
	"strconv"
	"strings"
)

// MaxDenseColumns is the most columns of a table whose empty cells become
// properties that are null. A wider table, as one made from OpenStreetMap's tags,
// is nearly all empty cells, and they are left out.
const MaxDenseColumns = 64

// A Namer hands out names of columns that differ by more than letter case, as SQLite needs.
type Namer map[string]int

// Unique returns name or, if that is taken, name_2, name_3 and so on.
func (n Namer) Unique(name string) string {
	if name = strings.ReplaceAll(name, "\x00", " "); name == "" {
		name = "field"
	}
	for base := name; n[foldASCII(name)] > 0; name = base + "_" + strconv.Itoa(n[foldASCII(base)]) {
		n[foldASCII(base)]++
	}
	n[foldASCII(name)]++
	return name
}

// UniqueAll renames only the names that clash with an earlier one, and never to a name that a later one has.
func (n Namer) UniqueAll(names []string) []string {
	unique := make([]string, len(names))
	for _, clashing := range []bool{false, true} {
		for i, name := range names {
			if unique[i] == "" && (clashing || n[foldASCII(name)] == 0) {
				unique[i] = n.Unique(name)
			}
		}
	}
	return unique
}

func foldASCII(name string) string {
	return strings.Map(func(r rune) rune {
		if 'A' <= r && r <= 'Z' {
			r += 'a' - 'A'
		}
		return r
	}, name)
}
