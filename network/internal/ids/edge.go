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

// LinkMark stands between the names of two points in the id of their link. A hyphen
// is common in names, and would make a spreadsheet read 1-2 as a date.
const LinkMark = "~"

// TurnedLink returns the id of a link or of its edge with the two names changed
// over, if that is the one which the table has. An edit may give them in either order.
func (t *Table) TurnedLink(id string) string {
	a, b, isLink := strings.Cut(id, LinkMark)
	if !isLink || t.Source(id) != nil {
		return id
	}
	if turned := b + LinkMark + a; t.Source(turned) != nil {
		return turned
	}
	if name, number, ok := ParseEdge(b); ok && t.Source(name+LinkMark+a) != nil {
		return EdgeText(name+LinkMark+a, number)
	}
	return id
}
