package wording_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/planemsf/planemsf/internal/wording"
)

func TestAmount(t *testing.T) {
	for x, want := range map[float64]string{
		0: "0.00", 999.999: "1,000.00", -123456.789: "-123,456.79", 1234567: "1,234,567.00", 0.00012345: "0.000123", 1e18: "1e+18",
	} {
		assert.Equal(t, want, wording.Amount(x))
	}
}
