package hdt_test

import (
	"testing"

	"github.com/planemsf/planemsf/hdt"
	"github.com/planemsf/planemsf/internal/testkit/conntest"
)

func TestConformance(t *testing.T) {
	conntest.Run(t, conntest.Subject[*hdt.Graph]{New: hdt.New, Build: hdt.Build, ErrVertex: hdt.ErrVertex, ErrEdge: hdt.ErrEdge})
}
