package main

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
)

func TestAmount(t *testing.T) {
	for x, want := range map[float64]string{
		0: "0.00", 999.999: "1,000.00", -123456.789: "-123,456.79", 1234567: "1,234,567.00", 0.00012345: "0.000123", 1e18: "1e+18",
	} {
		assert.Equal(t, want, amount(x))
	}
}

func TestProgressShowsOnlyForALongJob(t *testing.T) {
	var screen strings.Builder
	p := newProgress(&screen, "reading", 1000)
	p.showAt = time.Now().Add(time.Hour)
	p.add(100)
	p.clear()
	assert.Empty(t, screen.String())

	p.showAt = time.Time{}
	p.add(400)
	assert.Contains(t, screen.String(), "reading  50%")
}
