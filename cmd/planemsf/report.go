package main

import (
	"github.com/planemsf/planemsf/internal/report"
	"github.com/planemsf/planemsf/internal/wording"
)

// printTotals prints the last thing that a command says.
func (c *console) printTotals(totals report.Fields) error {
	if c.json {
		return c.printJSON(totals)
	}
	for _, line := range totals.Lines() {
		c.printf("%-14s %s", line[0], line[1])
	}
	return nil
}

// printReport prints at most top findings of each kind, and then the totals.
func (c *console) printReport(r *report.Report, top int) error {
	if top == 0 {
		return c.printTotals(r.Totals)
	}
	for _, list := range r.Lists(top) {
		if !c.json {
			c.printList(list)
			continue
		}
		for _, entry := range list.Entries {
			if entry.Fields == nil {
				continue
			}
			if err := c.printJSON(entry.Fields); err != nil {
				return err
			}
		}
	}
	return c.printTotals(r.Totals)
}

func (c *console) printList(list report.List) {
	if len(list.Entries) == 0 && list.Advice == "" {
		return
	}
	if len(list.Entries) > 0 {
		c.printf("%s", list.Title)
	}
	width := 0
	for _, entry := range list.Entries {
		if entry.Figure == "" {
			c.printf("  %s", entry.Text)
		} else {
			width = max(width, len(entry.Figure))
			c.printf("  %*s  %s", width, entry.Figure, entry.Text)
		}
	}
	if list.More > 0 {
		c.printf("  and %s more", wording.Count(list.More))
	}
	if list.Advice != "" {
		c.printf("%s", list.Advice)
	}
	c.printf("")
}
