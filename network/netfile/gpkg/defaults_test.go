package gpkg

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

// SQLite does not rewrite a table for a new column, so the older records lack it.
// Only the schema says that they hold its default, or a value that is computed.
func TestColumnsThatARecordLacksHaveTheirValues(t *testing.T) {
	for statements, want := range map[string][]string{
		`ALTER TABLE roads ADD lanes INTEGER DEFAULT 2;
		INSERT INTO roads (geom, n, lanes) SELECT geom, 5, NULL FROM roads`: {
			`1 {"n":1,"lanes":2} [[0,0],[1,2]]`,
			`2 {"n":5,"lanes":null} [[0,0],[1,2]]`,
		},
		`ALTER TABLE roads ADD surface TEXT DEFAULT 'gravel'; ALTER TABLE roads ADD note TEXT`: {
			`1 {"n":1,"surface":"gravel","note":null} [[0,0],[1,2]]`,
		},
		`ALTER TABLE roads ADD cost INTEGER AS (10 * n)`: {
			`1 {"n":1,"cost":10} [[0,0],[1,2]]`,
		},
	} {
		assert.Equal(t, want, readBytes(t, changed(t, plain(t), statements)).Rows, statements)
	}
}
