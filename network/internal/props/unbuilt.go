package props

import (
	"bytes"
	"math/bits"
	"slices"
)

var (
	// wayKeys say what an OpenStreetMap way is. Only the first that it has counts, since a
	// street on the course of an old railway keeps railway=razed.
	wayKeys = []string{"highway", "railway", "waterway", "aerialway", "power", "route"}
	// stages are values of those keys. Alone, as in construction=yes, they are an older way to say the same.
	stages       = []string{"proposed", "planned", "construction", "abandoned", "razed", "demolished", "dismantled", "removed", "destroyed"}
	unbuiltFlags = []string{"is_under_construction", "is_abandoned"}
	// Properties in which none of these occurs need no closer look. A capital may come before each.
	telltales = bytes.Fields([]byte("ropos lanned onstruction bandoned azed emolish ismantl emoved estroy latform area AREA Area"))
)

// telltalesBy has, for the first and the second byte, a bit for each of up to 16 telltales that has it there.
var telltalesBy = func() (sets [2][256]uint16) {
	for i, part := range telltales {
		sets[0][part[0]] |= 1 << i
		sets[1][part[1]] |= 1 << i
	}
	return sets
}()

// hasTelltale looks for all in one pass, since every build asks it of every feature.
func hasTelltale(properties []byte) bool {
	for i := 0; i+1 < len(properties); i++ {
		for likely := telltalesBy[0][properties[i]] & telltalesBy[1][properties[i+1]]; likely != 0; likely &= likely - 1 {
			if bytes.HasPrefix(properties[i:], telltales[bits.TrailingZeros16(likely)]) {
				return true
			}
		}
	}
	return false
}

// Unbuilt returns the tag by which OpenStreetMap or Overture says that a feature is no
// road on the ground, such as highway=proposed, or "". It is linear in the properties.
func Unbuilt(properties []byte) string {
	if !hasTelltale(properties) {
		return ""
	}
	for _, key := range []string{"road_flags", "rail_flags"} {
		if flag := firstAmong(Find(properties, key), unbuiltFlags); flag != "" {
			return key + "=" + flag
		}
	}
	keys := wayKeys
	if Find(properties, "osm_id") != nil { // Geofabrik's Shapefiles have these columns in place of the keys
		keys = append(slices.Clip(keys), "fclass", "type")
	}
	i := slices.IndexFunc(keys, func(key string) bool { return !Blank(Tag(properties, key)) })
	if i < 0 {
		return ""
	}
	if stage := firstAmong(Tag(properties, keys[i]), append(slices.Clip(stages), "platform")); stage != "" {
		return keys[i] + "=" + stage
	}
	if firstAmong(Tag(properties, "public_transport"), []string{"platform"}) != "" { // It is often a footway too.
		return "public_transport=platform"
	}
	for _, key := range append(slices.Clip(stages), "area") {
		if firstAmong(Tag(properties, key), []string{"yes", "true"}) != "" {
			return key + "=yes"
		}
	}
	return ""
}

func firstAmong(value []byte, words []string) string {
	for _, leaf := range Leaves(value) {
		if text := word(leaf); slices.Contains(words, text) {
			return text
		}
	}
	return ""
}
