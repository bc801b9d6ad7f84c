package report

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"slices"
	"strconv"

	"github.com/planemsf/planemsf/internal/wording"
)

// A Field is one value of a result.
type Field struct {
	Key   string // in JSON and in the rows of a file; "" if it is for people only
	Label string // in text and on a map; "" if it is for programs only
	// Value's type says how it reads: an int is a count, a float64 an amount, and a []string the count of those ids.
	Value any
	// People read Words in place of the value if they are set, then the Unit, and then the Remark.
	Words, Unit, Remark string
	// Place moves a line of totals up or down, where people want another order than the keys have.
	Place int8
}

// Text words the field for people, given how to write an amount.
func (f *Field) Text(amount func(float64) string) string {
	text := f.Words
	if text == "" {
		switch value := f.Value.(type) {
		case int:
			text = wording.Count(value)
		case float64:
			text = amount(value)
		case []string:
			text = wording.Count(len(value))
		default:
			text = fmt.Sprint(value)
		}
	}
	if f.Unit != "" {
		text += " " + f.Unit
	}
	return text + f.Remark
}

// LabelIf returns a label that holds only on a condition, and else "".
func LabelIf(condition bool, label string) string {
	if condition {
		return label
	}
	return ""
}

// Fields are in the order of their keys. There are few, so each method is a scan.
type Fields []Field

// Value returns that of the last field with a key, or nil.
func (fields Fields) Value(key string) any {
	for i := len(fields) - 1; i >= 0; i-- {
		if fields[i].Key == key {
			return fields[i].Value
		}
	}
	return nil
}

// Word is Value as text, or "".
func (fields Fields) Word(key string) string {
	if value := fields.Value(key); value != nil {
		return fmt.Sprint(value)
	}
	return ""
}

// Number is Value as a number, if it reads as one.
func (fields Fields) Number(key string) (float64, bool) {
	switch value := fields.Value(key).(type) {
	case nil:
		return 0, false
	case float64:
		return value, true
	default:
		x, err := strconv.ParseFloat(fmt.Sprint(value), 64)
		return x, err == nil
	}
}

// Lines returns the label and the text of each field that is for people. The label
// of a part of the total before it starts with spaces.
func (fields Fields) Lines() (lines [][2]string) {
	for _, f := range slices.SortedStableFunc(slices.Values(fields), func(a, b Field) int { return cmp.Compare(a.Place, b.Place) }) {
		if f.Label != "" {
			lines = append(lines, [2]string{f.Label, f.Text(wording.Amount)})
		}
	}
	return lines
}

// MarshalJSON writes an object of the fields that are for programs. It leaves <, > and & as they are.
func (fields Fields) MarshalJSON() ([]byte, error) {
	text := bytes.NewBufferString("{")
	encoder := json.NewEncoder(text)
	encoder.SetEscapeHTML(false)
	for _, f := range fields {
		if f.Key == "" {
			continue
		}
		if text.Len() > 1 {
			text.WriteByte(',')
		}
		text.WriteString(strconv.Quote(f.Key) + ":")
		if err := encoder.Encode(f.Value); err != nil {
			return nil, err
		}
	}
	return append(text.Bytes(), '}'), nil
}
