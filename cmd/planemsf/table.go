package main

import (
	"os"
	"slices"
	"strings"

	"github.com/rivo/uniseg"
	"golang.org/x/term"

	"github.com/planemsf/planemsf/cmd/planemsf/internal/termtext"
	"github.com/planemsf/planemsf/internal/report"
	"github.com/planemsf/planemsf/internal/wording"
)

const (
	usualWidth     = 80
	leastNameWidth = 30 // to which names are cut before a column is left out
	columnGap      = "  "
)

// printTable prints the first rows under each heading.
func (c *console) printTable(t *report.Table, top int) {
	width := usualWidth
	if f, ok := c.stdout.(*os.File); ok && c.resultsOnTerminal {
		if columns, _, err := term.GetSize(int(f.Fd())); err == nil && columns > 0 {
			width = columns
		}
	}
	var notes []string
	for rows, rankedBy := t.Rows, t.RankedBy; len(rows) > 0; rankedBy = "" {
		count := 1
		for count < len(rows) && rows[count].Heading == rows[0].Heading {
			count++
		}
		if len(rows[0].Fields) > 1 { // a scenario that was refused has had its line
			notes = t.Notes
			c.printf("%s", rows[0].Heading)
			for _, line := range layOut(t.Columns, rankedBy, append([]report.Row{t.Base}, rows[:min(top, count)]...), width) {
				c.printf("%s", line)
			}
			if count > top {
				c.printf("and %s more; --top N shows them", wording.Count(count-top))
			}
			c.printf("")
		}
		rows = rows[count:]
	}
	for _, note := range notes {
		c.printf("%s", note)
	}
}

// A textColumn has three lines of heading, and then a cell for each row.
type textColumn struct {
	key   string
	cells []string
	width int
}

func newTextColumn(head report.Field, rows []report.Row) textColumn {
	first, rest, isTwoLines := strings.Cut(head.Label, " ")
	if !isTwoLines {
		first, rest = "", first
	}
	column := textColumn{key: head.Key, cells: []string{first, rest, head.Unit}}
	for _, row := range rows {
		cell := ""
		if i := slices.IndexFunc(row.Fields, func(f report.Field) bool { return f.Key == head.Key }); i >= 0 && row.Fields[i].Value != nil {
			cell = row.Fields[i].Text(wording.Amount)
		}
		column.cells = append(column.cells, cell)
	}
	for i, cell := range column.cells {
		column.cells[i] = termtext.Safe(cell)
		column.width = max(column.width, uniseg.StringWidth(column.cells[i]))
	}
	return column
}

// layOut leaves out the columns in which all rows are alike, and then the last ones until the rest fit.
func layOut(heads report.Fields, rankedBy string, rows []report.Row, width int) (lines []string) {
	const headLines, mark = 3, " *"
	names, columns := newTextColumn(heads[0], rows), []textColumn(nil)
	room := width - len(mark)
	for _, head := range heads[1:] {
		column := newTextColumn(head, rows)
		if head.Key == rankedBy || slices.ContainsFunc(column.cells[headLines:], func(cell string) bool { return cell != column.cells[headLines] }) {
			columns, room = append(columns, column), room-len(columnGap)-column.width
		}
	}
	for i := len(columns) - 1; i > 0 && room < min(names.width, leastNameWidth); i-- {
		if columns[i].key != rankedBy {
			room += len(columnGap) + columns[i].width
			columns = slices.Delete(columns, i, i+1)
		}
	}
	names.width = min(names.width, max(room, leastNameWidth))
	var remarks []string
	for i, name := range names.cells {
		line := shortened(name, names.width)
		line += strings.Repeat(" ", names.width-uniseg.StringWidth(line))
		for _, column := range columns {
			line += columnGap + strings.Repeat(" ", column.width-uniseg.StringWidth(column.cells[i])) + column.cells[i]
		}
		if i >= headLines && rows[i-headLines].Remark != "" {
			line, remarks = line+mark, append(remarks, "* "+shortened(name, width/2)+": "+rows[i-headLines].Remark)
		}
		if line = strings.TrimRight(line, " "); line != "" {
			lines = append(lines, line)
		}
	}
	return append(lines, remarks...)
}

// shortened cuts out the middle, since names often differ only at their ends.
func shortened(text string, width int) string {
	excess := uniseg.StringWidth(text) - width
	if excess <= 0 {
		return text
	}
	var head strings.Builder
	kept, cut, state := 0, -1, -1
	for cut < excess && text != "" {
		var cluster string
		var size int
		if cluster, text, size, state = uniseg.FirstGraphemeClusterInString(text, state); cut < 0 && kept+size <= width/2 {
			kept += size
			head.WriteString(cluster)
		} else {
			cut += size
		}
	}
	return head.String() + "…" + text
}
