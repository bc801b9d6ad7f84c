package gpkg

import (
	"encoding/binary"
	"regexp"
	"testing"

	"github.com/paulmach/orb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// A GIS draws and selects by these boxes, but our reader never looks at them. All
// sides differ, so that no swap goes unseen, and are exact in the index's 32-bit floats.
func TestBoxesHaveEachSideInItsPlace(t *testing.T) {
	_, db := onDisk(t, written(t, layerOf("roads",
		row(`{}`, orb.Point{2, 50}, orb.Point{1, 53}, orb.Point{4, 52}),
		row(`{}`),
		row(`{}`, orb.Point{-7, -20}, orb.Point{-8.5, -30}))), "")

	assert.Equal(t, "2", text(t, db, "SELECT count(*) FROM rtree_roads_geom"), "a row with no geometry has no box")
	for fid, want := range map[int][4]float64{1: {1, 4, 50, 53}, 3: {-8.5, -7, -30, -20}} {
		var indexed, envelope [4]float64
		require.NoError(t, db.QueryRow("SELECT minx, maxx, miny, maxy FROM rtree_roads_geom WHERE id = ?", fid).
			Scan(&indexed[0], &indexed[1], &indexed[2], &indexed[3]))
		assert.Equal(t, want, indexed, "feature %d in the index", fid)

		const envelopeStart = 8 // after the magic, the version, the flags and the system
		var geometry []byte
		require.NoError(t, db.QueryRow("SELECT geom FROM roads WHERE fid = ?", fid).Scan(&geometry))
		_, err := binary.Decode(geometry[envelopeStart:], binary.LittleEndian, &envelope)
		require.NoError(t, err)
		assert.Equal(t, want, envelope, "feature %d in the header of its geometry", fid)
	}

	var extent [4]float64
	require.NoError(t, db.QueryRow("SELECT min_x, max_x, min_y, max_y FROM gpkg_contents").
		Scan(&extent[0], &extent[1], &extent[2], &extent[3]))
	assert.Equal(t, [4]float64{-8.5, 4, -30, 53}, extent)
}

// The triggers call functions that only a GIS defines, so they are read and not run.
func TestTriggersFillTheIndexInTheOrderOfItsColumns(t *testing.T) {
	_, db := onDisk(t, written(t, layerOf("roads", row(`{}`, a, b))), "")
	assert.Equal(t, "id minx maxx miny maxy", text(t, db, "SELECT group_concat(name, ' ') FROM pragma_table_info('rtree_roads_geom')"))
	for _, name := range []string{"insert", "update1", "update3"} {
		trigger := text(t, db, "SELECT sql FROM sqlite_master WHERE name = 'rtree_roads_geom_"+name+"'")
		assert.Equal(t, []string{"ST_MinX", "ST_MaxX", "ST_MinY", "ST_MaxY"}, regexp.MustCompile(`ST_M\w+`).FindAllString(trigger, -1), name)
	}
}
