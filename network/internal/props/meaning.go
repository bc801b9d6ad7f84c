package props

// This file is the one reading of what a value means. A table has only text, and
// each program that writes one spells true, false and "nothing" in its own way.

import (
	"bytes"
	"encoding/json"
	"iter"
	"regexp"
	"slices"
	"strings"
)

var (
	// These are how R, pandas, Python, SQL, PostgreSQL's COPY and spreadsheets write an empty cell.
	blankWords = []string{"", "na", "n/a", "#n/a", "<na>", "nan", "null", "<null>", "none", `\n`}
	yesWords   = []string{"true", "yes", "1", "t", "y"}
	noWords    = []string{"false", "no", "0", "f", "n"}
)

// Blank reports whether a raw value is absent, null, or text that stands for nothing, such as NA.
func Blank(value []byte) bool {
	if isString(value) {
		value = bytes.TrimSpace(unquote(value))
	}
	return len(value) <= len("<null>") && slices.ContainsFunc(blankWords, func(w string) bool { return strings.EqualFold(w, string(value)) })
}

// Yes reports whether a raw value, or the first item of a list, is true, yes, 1, t or y.
func Yes(value []byte) bool { return slices.Contains(yesWords, word(First(value))) }

// Set reports whether a raw value, or the first item of a list, is anything but
// a blank or a way to say no. The value viaduct sets the property bridge.
func Set(value []byte) bool {
	value = First(value)
	return !Blank(value) && !slices.Contains(noWords, word(value))
}

// Equals reports whether a raw value means the same as some text, letter case
// and outer space aside. Empty text equals any blank.
func Equals(value []byte, text string) bool {
	if text = strings.TrimSpace(text); text == "" {
		return Blank(value)
	}
	given, _ := ID(value)
	given, text = plainWord(given), plainWord(text)
	return classOfWord(given) == classOfWord(text) || abbreviates(given, text) || abbreviates(text, given)
}

// abbreviates reports whether a letter means a word for true or false. T and Y are not
// each other, nor is either 1, since letters and digits are also used as codes.
func abbreviates(letter, word string) bool {
	switch word {
	case "true", "yes":
		return letter == "t" || letter == "y"
	case "false", "no":
		return letter == "f" || letter == "n"
	}
	return false
}

// Class returns a raw value in a form that is the same for all its spellings. It leaves
// t, y, f and n alone, since those are also used as codes.
func Class(value []byte) string {
	text, _ := ID(value)
	return ClassOf(text)
}

// ClassOf is [Class] for plain text.
func ClassOf(text string) string { return classOfWord(plainWord(text)) }

func classOfWord(text string) string {
	switch text {
	case "true", "yes":
		return "1"
	case "false", "no":
		return "0"
	}
	return text
}

func word(value []byte) string {
	text, _ := ID(value)
	return plainWord(text)
}

// A number with zeros in front, such as 007, is a code and stays as it is.
var decimal = regexp.MustCompile(`^[-+]?(0|[1-9]\d*)(\.\d+)?([eE][-+]?\d+)?$`)

func plainWord(text string) string {
	text = strings.ToLower(strings.TrimSpace(text))
	if strings.ContainsAny(text, ".e+-") && strings.IndexByte("+-0123456789", text[0]) >= 0 && decimal.MatchString(text) {
		return plainDecimal(strings.TrimPrefix(text, "+"))
	}
	return text
}

// Node returns a raw value as the id of a node. Unlike [ID] it takes the text 7.0
// for 7, since pandas writes one column that way and the next without, and it
// reports false for any blank, which would otherwise join all ends that lack an id.
func Node(value []byte) (string, bool) {
	if Blank(value) {
		return "", false
	}
	text, _ := ID(value)
	return NodeOf(text), true
}

// NodeOf is [Node] for plain text.
func NodeOf(text string) string {
	text = strings.TrimSpace(text)
	if whole, zeros, found := strings.Cut(text, "."); found && strings.Trim(zeros, "0") == "" && decimal.MatchString(text) {
		return whole
	}
	return text
}

// First returns the first of a value's [Items], or nil for an empty list.
func First(value []byte) []byte {
	for item := range Items(value) {
		return item
	}
	return nil
}

// Items yields the raw items of a [List], or of text such as 1;2, as OpenStreetMap
// writes several values. Any other value is its own only item.
func Items(value []byte) iter.Seq[[]byte] {
	return func(yield func([]byte) bool) {
		items, isList := List(value)
		if !isList && isString(value) && bytes.IndexByte(value, ';') >= 0 {
			items, isList = splitText(string(unquote(value)), ";"), true
		}
		if !isList {
			yield(value)
		}
		for _, item := range items {
			if !yield(item) {
				return
			}
		}
	}
}

// Values yields all that a condition compares: the value itself, and then its [Leaves] if it has any but itself.
func Values(value []byte) iter.Seq[[]byte] {
	return func(yield func([]byte) bool) {
		if !yield(value) || !bytes.ContainsAny(value, "[({;") {
			return
		}
		for _, leaf := range Leaves(value) {
			if len(leaf) != len(value) && !yield(leaf) {
				return
			}
		}
	}
}

// Leaves returns a value's [Items]. Where those are Overture's rules, such as
// {"values": ["is_bridge"], "between": [0, 0.5]}, it returns what they say.
func Leaves(value []byte) (leaves [][]byte) {
	for item := range Items(value) {
		said := Find(item, "values")
		if said == nil {
			said = Find(item, "value")
		}
		if said == nil {
			leaves = append(leaves, item)
		} else {
			leaves = slices.AppendSeq(leaves, Items(said))
		}
	}
	return leaves
}

var gdalList = regexp.MustCompile(`^\(\d+:(.*)\)$`)

// List returns the raw items of a JSON array, or of text that holds a list as
// JSON, Python or GDAL writes one: ["a","b"], ['a', 'b'] or (2:a,b).
func List(value []byte) (items [][]byte, isList bool) {
	switch {
	case len(value) > 0 && value[0] == '[':
		for rest := value; len(rest) > 0 && rest[0] != ']'; {
			var item []byte
			if item, rest = cutValue(rest[1:]); len(item) > 0 {
				items = append(items, item)
			}
		}
		return items, true
	case isString(value) && (value[1] == '[' || value[1] == '('):
		return TextList(string(unquote(value)))
	}
	return nil, false
}

// TextList is [List] for plain text.
func TextList(text string) (items [][]byte, isList bool) {
	switch {
	case strings.HasPrefix(text, "("):
		if parts := gdalList.FindStringSubmatch(text); parts != nil {
			return splitText(parts[1], ","), true
		}
	case !strings.HasPrefix(text, "[") || !strings.HasSuffix(text, "]"):
	case json.Valid([]byte(text)):
		return List([]byte(text))
	default:
		return splitText(text[1:len(text)-1], ","), true
	}
	return nil, false
}

func splitText(text, mark string) (items [][]byte) {
	for item := range strings.SplitSeq(text, mark) {
		quoted, _ := json.Marshal(strings.Trim(item, ` '"`)) // a string cannot fail
		items = append(items, quoted)
	}
	return items
}
