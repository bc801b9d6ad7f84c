package rules

import (
	"regexp"
	"slices"
	"strings"

	"github.com/planemsf/planemsf/internal/float"
	"github.com/planemsf/planemsf/network/internal/props"
)

// A condition is tests joined by AND and OR, of which AND binds first:
//
//	class=primary,'trunk road' AND !bridge OR lanes>=2
//	└──────── test ──────────┘     └test─┘    └─test─┘
//	└─────────────── all ────────────────┘    └─all──┘
type condition struct {
	text   string
	either [][]test
}

// A test looks at one property.
type test struct {
	property string
	operator string   // or isSet, isNotSet or isTrue
	values   []string // of = and !=
	whole    string   // the text of several such values, which may itself be one, as in "Main Street, North"
	bound    float64  // of the other operators
}

const (
	isSet    = ""
	isNotSet = "!"
	isTrue   = "true" // what a bare property means in Options.Existing

	operatorMarks = "=<>!"
)

var (
	connective = regexp.MustCompile(`(?i)\s+(and|or)\s+|\s*(&&|\|\|)\s*`)
	smallStart = regexp.MustCompile(`^\p{Ll}`)
)

// StartsWithOperator reports whether the first test of some text has an operator, and so is more than a name or a value.
func StartsWithOperator(text string) bool {
	return strings.ContainsAny(connective.Split(text, 2)[0], operatorMarks)
}

func parseCondition(text string) (c condition, flaw string) {
	c = condition{text, [][]test{nil}}
	masked, start := maskQuotes(text), 0
	joints := connective.FindAllStringIndex(masked, -1)
	for i, joint := range append(joints, []int{len(text), len(text)}) {
		next := len(text)
		if i+1 < len(joints) {
			next = joints[i+1][0]
		}
		word := strings.TrimSpace(text[joint[0]:joint[1]])
		if word != "" && !joinsTests(masked[start:joint[0]], text[joint[0]:joint[1]], masked[joint[1]:next]) {
			continue
		}
		t, flaw := parseTest(text[start:joint[0]], masked[start:joint[0]])
		if flaw != "" {
			return c, flaw
		}
		all := &c.either[len(c.either)-1]
		*all, start = append(*all, t), joint[1]
		if word == "||" || strings.EqualFold(word, "or") {
			c.either = append(c.either, nil)
		}
	}
	return c, ""
}

// joinsTests tells a connective from a word in a value or a name, as in name=Fish and Chips.
// The word comes with the spaces around it.
func joinsTests(before, spaced, after string) bool {
	before, word := strings.TrimSpace(before), strings.TrimSpace(spaced)
	isSign := word[0] == '&' || word[0] == '|'
	inValue := strings.Contains(before, "=") && !strings.ContainsAny(before, "<>") && !isQuoted(before[strings.LastIndexAny(before, "=,")+1:])
	switch {
	case !inValue:
		return strings.ContainsAny(before, operatorMarks) || isQuoted(before) || word == strings.ToUpper(word)
	case strings.ContainsAny(after, operatorMarks):
		return true
	case isSign:
		return word != spaced
	}
	return word == strings.ToUpper(word) && smallStart.MatchString(after)
}

// maskQuotes returns text of the same length in which nothing between quotes has a meaning.
// A quote opens only where a name or a value starts, so O'Brien needs none. Within one, it is doubled.
func maskQuotes(text string) string {
	masked := []byte(text)
	for i := 0; i < len(text); i++ {
		if text[i] != '\'' && text[i] != '"' || i > 0 && !strings.ContainsRune(operatorMarks+",&|( \t", rune(text[i-1])) {
			continue
		}
		end := i + 1
		for end < len(text) && (text[end] != text[i] || end+1 < len(text) && text[end+1] == text[i]) {
			if text[end] == text[i] {
				end++
			}
			end++
		}
		if end < len(text) && (end+1 == len(text) || strings.ContainsRune(operatorMarks+",&|) \t", rune(text[end+1]))) {
			copy(masked[i+1:end], strings.Repeat("_", end-i-1))
			i = end
		}
	}
	return string(masked)
}

// isQuoted takes text that has been masked.
func isQuoted(masked string) bool {
	masked = strings.TrimSpace(masked)
	return len(masked) >= 2 && (masked[0] == '\'' || masked[0] == '"') && strings.Trim(masked[1:], "_") == masked[:1]
}

func unquote(text, masked string) string {
	if text = strings.TrimSpace(text); isQuoted(masked) {
		return strings.ReplaceAll(text[1:len(text)-1], text[:1]+text[:1], text[:1])
	}
	return text
}

func parseTest(text, masked string) (t test, flaw string) {
	start, end := len(text), len(text) // of the operator
	if i := strings.IndexAny(masked, operatorMarks); i >= 0 {
		start, end = i, len(text)-len(strings.TrimLeft(masked[i:], operatorMarks))
	}
	t.property, t.operator = unquote(text[:start], masked[:start]), text[start:end]
	operand, masked := text[end:], masked[end:]
	if t.operator == isNotSet && t.property == "" && !strings.ContainsAny(masked, operatorMarks) {
		t.property, operand = unquote(operand, masked), ""
	}
	switch {
	case strings.HasPrefix(strings.TrimLeft(text, "! \t"), "(") && (!strings.Contains(t.property, ")") || t.operator == isNotSet):
		return t, "has brackets, which are not read; AND binds before OR, and of several conditions all must hold"
	case t.operator == isNotSet && operand != "":
		return t, "has a ! that is not read; write !PROP for a property that is not set, or PROP!=VALUE"
	case t.property == "":
		return t, "names no property"
	}
	return t, t.parseOperand(operand, masked)
}

func (t *test) parseOperand(operand, masked string) (flaw string) {
	switch t.operator {
	case isSet, isNotSet:
	case "=", "!=":
		if strings.Contains(masked, ",") {
			t.whole = operand
		}
		for part := range strings.SplitSeq(masked, ",") {
			t.values, operand = append(t.values, unquote(operand[:len(part)], part)), operand[min(len(part)+1, len(operand)):]
		}
	case "<", "<=", ">", ">=":
		var isNumber bool
		if t.bound, isNumber = props.Number([]byte(unquote(operand, masked))); !isNumber || !float.Finite(t.bound) {
			return "needs a number after " + t.operator
		}
	default:
		return "has no operator " + t.operator + "; use =, !=, <, <=, > or >="
	}
	return ""
}

// holds takes a test of a property that is absent for passed if lenient is set.
func (c *condition) holds(properties []byte, lenient bool) bool {
	return slices.ContainsFunc(c.either, func(all []test) bool {
		for i := range all {
			if value := props.Tag(properties, all[i].property); !all[i].holds(value) && (value != nil || !lenient) {
				return false
			}
		}
		return true
	})
}

func (t *test) holds(value []byte) bool {
	switch t.operator {
	case isTrue:
		return props.Yes(value)
	case isSet, isNotSet:
		return props.Set(value) == (t.operator == isSet)
	}
	found := t.whole != "" && props.Equals(value, t.whole)
	for item := range props.Values(value) {
		if found = found || t.holdsFor(item); found {
			break
		}
	}
	return found != (t.operator == "!=")
}

// holdsFor tests one item, and takes != for =.
func (t *test) holdsFor(item []byte) bool {
	if t.values != nil {
		return slices.ContainsFunc(t.values, func(text string) bool { return props.Equals(item, text) })
	}
	x, isNumber := props.Number(item)
	return isNumber && (x < t.bound && t.operator[0] == '<' || x > t.bound && t.operator[0] == '>' || x == t.bound && len(t.operator) == 2)
}

func (t *test) compares() bool { return strings.ContainsAny(t.operator, "<>") }
