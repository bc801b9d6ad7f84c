package main

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"golang.org/x/text/language"
	"golang.org/x/text/message"
)

// table starts a Markdown table under a caption, which may be empty.
func (b *bench) table(caption string, columns ...string) {
	if caption != "" {
		b.say(caption)
	}
	b.printf("\n| %s |\n|---%s|\n", strings.Join(columns, " | "), strings.Repeat("|--:", len(columns)-1))
}

// row prints one row. Durations and floats get three digits.
func (b *bench) row(cells ...any) {
	for _, cell := range cells {
		b.printf("| %s ", show(cell))
	}
	b.printf("|\n")
}

// say prints a paragraph, with values shown as in a table.
func (b *bench) say(parts ...any) { b.printf("\n%s\n", sentence(parts...)) }

func (b *bench) printf(format string, args ...any) { _, _ = fmt.Fprintf(b.out, format, args...) }

// targets starts the table that atLeast and atMost add to.
func (b *bench) targets() { b.table("", "target", "wanted", "measured", "met") }

func (b *bench) atLeast(what string, wanted, measured float64) {
	b.row(what, "≥ "+show(wanted), measured, measured >= wanted)
}

func (b *bench) atMost(what string, wanted, measured float64) {
	b.row(what, "≤ "+show(wanted), measured, measured <= wanted)
}

func ratio[T time.Duration | int](a, b T) float64 { return float64(a) / float64(b) }

func sentence(parts ...any) string {
	var text strings.Builder
	for _, part := range parts {
		text.WriteString(show(part))
	}
	return text.String()
}

var english = message.NewPrinter(language.English)

func show(value any) string {
	switch v := value.(type) {
	case time.Duration:
		return showDuration(v)
	case float64:
		rounded, _ := strconv.ParseFloat(strconv.FormatFloat(v, 'g', 3, 64), 64)
		if math.Abs(rounded) >= 1000 {
			return english.Sprintf("%.0f", rounded)
		}
		return strconv.FormatFloat(rounded, 'f', -1, 64)
	case bool:
		if v {
			return "yes"
		}
		return "**no**"
	}
	return english.Sprint(value)
}

func showDuration(d time.Duration) string {
	switch {
	case d >= time.Second:
		return show(d.Seconds()) + " s"
	case d >= time.Millisecond:
		return show(ratio(d, time.Millisecond)) + " ms"
	}
	return show(ratio(d, time.Microsecond)) + " µs"
}
