package main

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestAPageCountsTheWarningsThatItLeavesOut(t *testing.T) {
	b := briefing{closingNotes: []string{"note"}}
	for range mostWarningsKept + 3 {
		b.keep("doubt")
	}
	assert.Equal(t, []string{"doubt", "note", "and 3 more, which the command printed"}, b.forMap(0, nil).Warnings[mostWarningsKept-1:])
}
