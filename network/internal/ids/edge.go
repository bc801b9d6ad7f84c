package ids

import (
	"strconv"
	"strings"
)

// EdgeText returns the text form of an edge's id.
func EdgeText(feature string, number int) string { return feature + "#" + strconv.Itoa(number) }

// ParseEdge is the inverse of EdgeText.
func ParseEdge(text string) (feature string, number int, ok bool) {
	mark := strings.LastIndexByte(text, '#')
	if mark < 0 {
		return "", 0, false
	}
	parsed, err := strconv.ParseUint(text[mark+1:], 10, 31)
	return text[:mark], int(parsed), err == nil
}

// FeatureOf returns the feature's part of an edge's id, or else all of the text.
func FeatureOf(text string) string {
	if feature, _, isEdge := ParseEdge(text); isEdge {
		return feature
	}
	return text
}

// LinkMark stands between the names of two points in the id of their link. A hyphen
// is common in names, and would make a spreadsheet read 1-2 as a date.
const LinkMark = "~"

// TurnedLink returns the id of a link or of its edge with the two names changed
// over, if that is the one which exists. An edit may give them in either order.
func TurnedLink(id string, exists func(feature string) bool) string {
	a, b, isLink := strings.Cut(id, LinkMark)
	if !isLink || exists(id) {
		return id
	}
	if turned := b + LinkMark + a; exists(turned) {
		return turned
	}
	if name, number, ok := ParseEdge(b); ok && exists(name+LinkMark+a) {
		return EdgeText(name+LinkMark+a, number)
	}
	return id
}
