package main

import (
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestLeadingFlagsExist(t *testing.T) {
	for _, cmd := range newRoot(newConsole(nil, io.Discard, io.Discard)).Commands() {
		for _, name := range strings.Fields(cmd.Annotations[leadingKey]) {
			assert.NotNil(t, cmd.Flags().Lookup(name), "%s leads with --%s", cmd.Name(), name)
		}
	}
}
