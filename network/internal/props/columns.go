package props

import (
	"bytes"
	"slices"
	"strings"
)

// These pairs are in small letters and without marks, the likeliest first. OSMnx
// writes from and to beside u and v where the geometry may run against those.
var (
	nodePairs = [][2]string{
		{"msffrom", "msfto"}, {"fromnodeid", "tonodeid"}, {"fromnode", "tonode"}, {"u", "v"}, {"source", "target"},
		{"fnode", "tnode"}, {"fnodeid", "tnodeid"}, {"frnode", "tonode"}, {"nodefrom", "nodeto"}, {"nodeidfrom", "nodeidto"},
		{"startnode", "endnode"}, {"startnodeid", "endnodeid"}, {"nodestart", "nodeend"}, {"initnode", "termnode"},
		{"anode", "bnode"}, {"nodea", "nodeb"}, {"node1", "node2"}, {"tnidf", "tnidt"}, {"refinid", "nrefinid"},
		{"fjnctid", "tjnctid"}, {"fromid", "toid"}, {"sourceid", "targetid"}, {"src", "dst"}, {"from", "to"},
	}
	levelPairs = [][2]string{
		{"fzlev", "tzlev"}, {"fzlevel", "tzlevel"}, {"fromzlev", "tozlev"}, {"fromzlevel", "tozlevel"}, {"felev", "telev"},
		{"fromelev", "toelev"}, {"fromelevation", "toelevation"}, {"fromlevel", "tolevel"}, {"flevel", "tlevel"},
		{"levelfrom", "levelto"}, {"startlevel", "endlevel"}, {"frmlvlco", "tolvlco"}, {"nodelevelf", "nodelevelt"},
		{"zlevf", "zlevt"}, {"fromz", "toz"}, {"startgradeseparation", "endgradeseparation"},
	}
)

// NodeColumns returns the two names that look most like the node ids at a link's ends.
func NodeColumns(names []string) (from, to string, ok bool) { return findPair(names, nodePairs) }

// LevelColumns returns the two names that look most like the levels at a line's ends.
func LevelColumns(names []string) (from, to string, ok bool) { return findPair(names, levelPairs) }

var noMarks = strings.NewReplacer("_", "", "-", "", " ", "", ".", "")

func findPair(names []string, pairs [][2]string) (from, to string, ok bool) {
	plain := make([]string, len(names))
	for i, name := range names {
		plain[i] = noMarks.Replace(strings.ToLower(name))
	}
	for _, pair := range pairs {
		if i, j := slices.Index(plain, pair[0]), slices.Index(plain, pair[1]); i >= 0 && j >= 0 {
			return names[i], names[j], true
		}
	}
	return "", "", false
}

// Names returns those of an object's members, in order.
func Names(object []byte) (names []string) {
	for name := range Members(object) {
		names = append(names, string(name))
	}
	return names
}

// Tag is [Find], but also looks in the text other_tags, into which GDAL packs
// the OpenStreetMap tags that have no column of their own.
func Tag(object []byte, name string) []byte {
	value := Find(object, name)
	if value == nil && bytes.Contains(object, []byte("=>")) {
		if packed := Find(object, "other_tags"); isString(packed) {
			if _, rest, found := bytes.Cut(unquote(packed), []byte(`"`+name+`"=>`)); found {
				value, _ = cutValue(rest)
			}
		}
	}
	return value
}
