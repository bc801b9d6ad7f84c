package gpkg

import (
	"database/sql"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/network/netfile"
)

func TestACodeIsWrittenWithItsDefinition(t *testing.T) {
	for code, want := range map[string]string{
		"EPSG:27700":  `^27700 EPSG PROJCS\["OSGB36 / British National Grid",.*"false_easting",400000\]`,
		"EPSG:5514":   `^5514 EPSG PROJCS\[.*Krovak`,
		"EPSG:7405":   `^7405 EPSG COMPD_CS\[.*VERT_CS`,
		"ESRI:102003": `^102003 ESRI PROJCS\[.*Albers`,
	} {
		n := readBytes(t, []byte(`{"type":"LineString","crs":"`+code+`","coordinates":[[1,2],[400,500]]}`))
		path := filepath.Join(t.TempDir(), "roads.gpkg")
		require.NoError(t, os.WriteFile(path, written(t, netfile.Edges(n.Network)), 0o600))
		db, err := sql.Open("sqlite", path)
		require.NoError(t, err)
		var got string
		require.NoError(t, db.QueryRow(`SELECT srs_id || ' ' || organization || ' ' || definition FROM gpkg_spatial_ref_sys WHERE srs_id > 4326`).Scan(&got))
		require.NoError(t, db.Close())
		assert.Regexp(t, want, got)
	}
}
