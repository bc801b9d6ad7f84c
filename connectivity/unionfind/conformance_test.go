package unionfind_test

import (
	"testing"

	"github.com/planemsf/planemsf/connectivity/unionfind"
	"github.com/planemsf/planemsf/internal/testkit/conntest"
)

func TestConformance(t *testing.T) {
	conntest.Run(t, conntest.Subject[*unionfind.Graph]{New: unionfind.New, ErrVertex: unionfind.ErrVertex})
}
