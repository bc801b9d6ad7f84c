package props

import (
	"strings"
	"sync"
)

// nameRanks has the properties that plainly hold a name, in small letters and without marks. The lowest rank is the best.
type nameRanks map[string]int

const plainNames = "name names fullname nom nombre nome naam navn namn nazwa nazev nimi nama nam name1 nameen officialname featurename"

// The words before "name" are listed, since most others, as in DISTRICT_NAME or FILENAME, are those of something else.
// A settlement comes after a facility, of which it is only the place.
var (
	roadNames = rankNames([][2]string{
		{"", plainNames},
		{"road rd street str st route rte way highway hwy trail path link line pipe bridge rail", "name nam"},
		{"", "nomvoie nomrue straatnaam sttnaam strassenname strasse gatenavn vejnavn street"},
	})
	placeNames = rankNames([][2]string{
		{"", plainNames},
		{"site facility fac school sch clinic hospital hf building bldg station stop plant customer poi zone area event", "name nam"},
		{"site facility fac", "desc descr"},
		{"hab habitation village vill vil settlement place locality town", "name nam"},
		{"", "village settlement label title"},
	})
)

// rankNames joins each of a pair's first words with each of its second, when the ranks are first needed.
func rankNames(pairs [][2]string) func() nameRanks {
	return sync.OnceValue(func() nameRanks {
		ranks := nameRanks{}
		for _, pair := range pairs {
			for start := range strings.SplitSeq(pair[0], " ") {
				for end := range strings.SplitSeq(pair[1], " ") {
					ranks[start+end] = len(ranks) + 1
				}
			}
		}
		return ranks
	})
}

// RoadName returns what people call a line: the value of the property given if the feature has that,
// and else of the one that plainly is a name. It returns "" if there is none, and takes time linear in the object.
func RoadName(object []byte, property string) string { return roadNames().find(object, property) }

// PlaceName is [RoadName] for a site or an area, of which a street's name is only the address.
func PlaceName(object []byte, property string) string { return placeNames().find(object, property) }

func (ranks nameRanks) find(object []byte, property string) string {
	var best []byte
	if property != "" {
		best = Tag(object, property)
	}
	if best == nil {
		best = ranks.best(object)
	}
	if Blank(best) {
		return ""
	}
	name, _ := ID(best)
	return strings.TrimSpace(name)
}

func (ranks nameRanks) best(object []byte) (best []byte) {
	var room [32]byte
	lowest := len(ranks) + 1
	for key, value := range Members(object) {
		plain := room[:0]
		for _, c := range key[:min(len(key), len(room))] {
			if c != '_' && c != ' ' && c != '-' && c != ':' {
				plain = append(plain, c|0x20) // a digit has that bit already
			}
		}
		rank := ranks[string(plain)]
		if rank > 0 && value[0] == '{' { // as Overture's names are
			value = Find(value, "primary")
		}
		if rank > 0 && rank < lowest && !Blank(value) {
			best, lowest = value, rank
		}
		if lowest == 1 {
			break
		}
	}
	return best
}
