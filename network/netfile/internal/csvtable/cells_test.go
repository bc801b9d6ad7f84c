package csvtable

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestGuard(t *testing.T) {
	for _, formula := range []string{"=1+1", "+A1", "-2+3", "@SUM(A1)", "\t=1", " =1"} {
		assert.Equal(t, "'"+formula, Guard(formula))
		assert.Equal(t, formula, Unguard(Guard(formula)))
	}
	for _, text := range []string{"", "High Street", "-1", "+2.5", "'s-Gravenweg"} {
		assert.Equal(t, text, Guard(text))
		assert.Equal(t, text, Unguard(text))
	}
}
