package report

import "iter"

// A Curve is what a plan serves as its money is spent.
type Curve struct {
	// Spent and Served have the label and the unit of each axis.
	Spent, Served Field
	// Steps start with nothing spent, and never fall. What is served holds from each step up to the next.
	Steps []Step
	// Phases has the last step of each, and Budgets what each was allowed.
	Phases  []Step
	Budgets []float64
	// Most is what could be served with no limit.
	Most float64
}

// A Step is a point of a curve.
type Step struct{ Spent, Served float64 }

// A Table has a row for each scenario, best or worst first.
type Table struct {
	// Columns have a key, a label and a unit. The first names the rows.
	Columns Fields
	// RankedBy is the key of the column that a chart shows first.
	RankedBy string
	// Notes say how to read the table, and Doubts are the warnings about its scenarios.
	Notes, Doubts []string
	// Base is the network with no scenario.
	Base Row
	Rows []Row
}

// A Row is one line of a table.
type Row struct {
	// Fields are found by the keys of the columns. One that is missing or has no value is blank.
	Fields Fields
	// Totals returns all that a program is told of it, with the lists of ids that Fields only count.
	Totals func() Fields
	// Given is its place among the scenarios as they came, from 0.
	Given int
	// Heading says how the rows of its kind are ranked. Those with one heading follow each other.
	// RankedBy is the key of the column that does most to give this row its place.
	Heading, RankedBy string
	// Remark is what a reader should doubt about it, or "".
	Remark string
	// Items are what a map adds to those of the report while the row is picked. It may be nil.
	Items iter.Seq[Item]
}
