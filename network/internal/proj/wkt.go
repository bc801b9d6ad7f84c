package proj

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// A node is a keyword of well-known text with what its brackets hold. A nil node holds nothing.
type node struct {
	keyword  string   // in capitals
	values   []string // texts, numbers and bare words
	children []*node
}

const (
	deepest = 16
	blanks  = " \t\r\n"
)

// parseNode reads one from the start of text, and returns the rest.
func parseNode(text string, depth int) (_ *node, rest string, err error) {
	open := strings.IndexAny(text, "[(")
	if open < 0 || depth > deepest {
		return nil, "", errors.New("it is not well-known text")
	}
	n := &node{keyword: strings.ToUpper(strings.Trim(text[:open], blanks))}
	for rest = text[open:]; ; {
		if rest, err = n.parseItem(strings.TrimLeft(rest[1:], blanks), depth); err != nil {
			return nil, "", err
		}
		switch rest = strings.TrimLeft(rest, blanks); {
		case rest == "":
			return nil, "", fmt.Errorf("its %.20s is cut short", n.keyword)
		case rest[0] == ']' || rest[0] == ')':
			return n, rest[1:], nil
		case rest[0] != ',':
			return nil, "", fmt.Errorf("its %.20s lacks a comma before %.20q", n.keyword, rest)
		}
	}
}

func (n *node) parseItem(text string, depth int) (rest string, err error) {
	switch end := strings.IndexAny(text, `[](),"`); {
	case end < 0:
		return "", nil
	case text[0] == '"':
		for end = 0; strings.HasPrefix(text[end:], `"`); { // Two quotes stand for one.
			length := strings.IndexByte(text[end+1:], '"')
			if length < 0 {
				return "", nil
			}
			end += length + 2
		}
		n.values = append(n.values, strings.ReplaceAll(text[1:end-1], `""`, `"`))
		return text[end:], nil
	case text[end] == '[' || text[end] == '(':
		child, rest, err := parseNode(text, depth+1)
		n.children = append(n.children, child)
		return rest, err
	default:
		n.values = append(n.values, strings.Trim(text[:end], blanks))
		return text[end:], nil
	}
}

func (n *node) is(keywords ...string) bool { return n != nil && slices.Contains(keywords, n.keyword) }

// all returns the children that have one of the keywords.
func (n *node) all(keywords ...string) (found []*node) {
	if n == nil {
		return nil
	}
	for _, child := range n.children {
		if child.is(keywords...) {
			found = append(found, child)
		}
	}
	return found
}

// child returns the first of all, or nil.
func (n *node) child(keywords ...string) *node { return first(n.all(keywords...)) }

// inner returns the first child of any kind, or nil.
func (n *node) inner() *node {
	if n == nil {
		return nil
	}
	return first(n.children)
}

func first(nodes []*node) *node {
	if len(nodes) == 0 {
		return nil
	}
	return nodes[0]
}

func (n *node) text(i int) string {
	if n == nil || i >= len(n.values) {
		return ""
	}
	return n.values[i]
}

// number returns NaN for a value that is missing or is no finite number.
func (n *node) number(i int) float64 {
	x, err := strconv.ParseFloat(n.text(i), 64)
	if err != nil || math.IsInf(x, 0) {
		return math.NaN()
	}
	return x
}

// code returns that which EPSG or Esri gives the node, or 0.
func (n *node) code() int {
	for _, id := range n.all("AUTHORITY", "ID") {
		if authority := plain(id.text(0)); authority == "epsg" || authority == "esri" {
			code, _ := strconv.Atoi(id.text(1))
			return code
		}
	}
	return 0
}

// unit returns the metres or radians in the node's own unit, or else the other number.
func (n *node) unit(otherwise float64) float64 {
	unit := n.child("UNIT", "LENGTHUNIT", "ANGLEUNIT", "SCALEUNIT")
	if unit == nil {
		return otherwise
	}
	size := unit.number(1)
	// Programs round these to as few as six digits. The two feet differ by two parts in a million.
	for _, usual := range [][2]float64{{degree, 1e-5}, {grad, 1e-5}, {1200.0 / 3937, 5e-7}} {
		if math.Abs(size/usual[0]-1) < usual[1] {
			return usual[0]
		}
	}
	return size
}

// plain returns the letters and digits of a name, in lower case. Programs differ in all the rest.
func plain(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, name)
}
