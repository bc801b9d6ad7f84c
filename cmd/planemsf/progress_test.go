package main

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
)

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
