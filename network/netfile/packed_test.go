package netfile_test

import (
	"testing"

	"github.com/planemsf/planemsf/network/netfile/internal/formattest"
)

func TestPackedTextThatExpandsIsRefused(t *testing.T) {
	for start, part := range map[string]string{
		"":         `{"type":"LineString","coordinates":[[1,2],[3,4]]}` + "\n",
		"[":        " ",
		"id,WKT\n": "a,\"LINESTRING (1 2,3 4)\"\n",
	} {
		formattest.RequireEarlyRefusal(t, formattest.Bomb([]byte(start), []byte(part), 1<<28), "expands to more than 200 times its size")
	}
}
