package csvtable

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestGuard(t *testing.T) {
	for _, formula := range []string{"=1+1", "+A1", "-2+3", "@SUM(A1)", " =1"} {
		assert.Equal(t, "'"+formula, Guard(formula))
		assert.Equal(t, formula, Unguard(Guard(formula)))
	}
	// A spreadsheet that splits at another separator would start a cell after it.
	for text, guarded := range map[string]string{"a;=1+1": "a;'=1+1", "\t=1": "'\t'=1"} {
		assert.Equal(t, guarded, Guard(text))
		assert.Equal(t, text, Unguard(guarded))
	}
	for _, text := range []string{"", "High Street", "-1", "+2.5", "'s-Gravenweg"} {
		assert.Equal(t, text, Guard(text))
		assert.Equal(t, text, Unguard(text))
	}
}

func TestWideDigitsAreDigits(t *testing.T) {
	assert.Equal(t, "-1500.5", Decimal("－１５００．５"))
}
