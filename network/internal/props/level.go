package props

import (
	"bytes"
	"math"
	"slices"
	"strings"
)

// maxLevel is far beyond any real layer, and lets a level be kept in 16 bits.
const maxLevel = math.MaxInt16

var (
	yesWords = []string{"true", "yes", "1"}
	// A passage through a building is tagged as a tunnel, but stays on the ground.
	noWords = []string{"false", "no", "0", "f", "n", "none", "nan", "building_passage"}
)

// Level returns the level of a feature with these properties: its layer if that
// is a number other than 0, else 1 for a bridge, −1 for a tunnel, and 0.
func Level(object []byte) int32 {
	layer, bridge, tunnel := tag(object, "layer"), tag(object, "bridge"), tag(object, "tunnel")
	switch number, _ := Number(layer); {
	case math.Abs(number) >= 0.5:
		return int32(max(-maxLevel, min(math.Round(number), maxLevel)))
	case affirms(bridge):
		return 1
	case affirms(tunnel):
		return -1
	}
	return 0
}

// tag returns the raw value of an OpenStreetMap tag. OSMnx may make a list of
// it, of which the first counts, and GDAL packs it into the text other_tags.
func tag(object []byte, name string) []byte {
	value := Find(object, name)
	if value == nil {
		if packed := Find(object, "other_tags"); isString(packed) {
			_, rest, _ := bytes.Cut(unquote(packed), []byte(`"`+name+`"=>`))
			value, _ = cutValue(rest)
		}
	}
	if len(value) > 0 && value[0] == '[' {
		value, _ = cutValue(value[1:])
	}
	return value
}

// affirms reports whether a value is anything but a way to say no, such as viaduct.
func affirms(value []byte) bool { return !Blank(value) && !slices.Contains(noWords, word(value)) }

// Yes reports whether a raw value is true, yes or 1, bare or in a string, in any letter case.
func Yes(value []byte) bool { return slices.Contains(yesWords, word(value)) }

// Equals reports whether a raw value reads as text, letter case and outer space
// aside. A JSON number equals any spelling of that number.
func Equals(value []byte, text string) bool {
	text = strings.TrimSpace(text)
	if _, isNumber := Number([]byte(text)); isNumber && !isString(value) {
		text, _ = ID([]byte(text))
	}
	return strings.EqualFold(word(value), text)
}

func word(value []byte) string {
	text, _ := ID(value)
	if text == "" && !Blank(value) {
		text = string(value)
	}
	return strings.ToLower(strings.TrimSpace(text))
}
