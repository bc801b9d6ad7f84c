package props

import (
	"math"
)

// maxLevel is far beyond any real layer, and lets a level be kept in 16 bits.
const maxLevel = math.MaxInt16

// Level returns the level of a feature with these properties: its layer if that
// is a number other than 0, else 1 for a bridge, −1 for a tunnel, and 0.
func Level(object []byte) int32 {
	layer, bridge, tunnel := First(Tag(object, "layer")), Tag(object, "bridge"), Tag(object, "tunnel")
	switch number, _ := Number(layer); {
	case math.Abs(number) >= 0.5:
		return int32(max(-maxLevel, min(math.Round(number), maxLevel)))
	case Set(bridge):
		return 1
	case Set(tunnel) && !Equals(First(tunnel), "building_passage"):
		return -1
	}
	return 0
}
