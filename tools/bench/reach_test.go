package main

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestBreakEven(t *testing.T) {
	assert.Equal(t, "above 50", breakEven(1000, -20))
	assert.Equal(t, "below 50", breakEven(-1000, 20))
	assert.Equal(t, "never", breakEven(1000, 0))
	assert.Equal(t, "always", breakEven(-1000, -20))
}
