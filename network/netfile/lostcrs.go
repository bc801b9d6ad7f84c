package netfile

import (
	"fmt"
	"path/filepath"
	"strings"

	"github.com/planemsf/planemsf/internal/remedy"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/internal/geodesy"
	"github.com/planemsf/planemsf/network/netfile/internal/prjfile"
)

// LostCRS says why a GIS would draw a result of n in the wrong place if
// [WriteFile] wrote it to path. It returns "" if there is no such risk.
func LostCRS(path string, n *network.Network) string {
	format, _ := FormatOf(path)
	projected := n.CRS() != network.LonLat && n.CRSMember() != nil
	plainCSV := strings.EqualFold(filepath.Ext(path), string(CSV))
	switch {
	case format == GeoJSONLines && projected:
		return "GDAL and QGIS take this format for longitude and latitude, whatever its crs says; for them, write .geojson"
	case plainCSV && prjfile.Foreign(path):
		return "GDAL and QGIS will take its CRS from " + prjfile.Path(path) + ", which another program wrote and is left as it is"
	case format == ".gpkg" && geodesy.Definition(n.CRSMember()) == "" && strings.HasPrefix(geodesy.Code(n.CRSMember()), "ESRI:"):
		return "GDAL and QGIS do not look up an Esri code in a GeoPackage; for them, write .geojson"
	case format == ".gpkg" && n.CRS() == network.Planar && n.CRSMember() == nil && Edges(n).system() != nil:
		return fmt.Sprintf("the coordinates could be degrees, so they are recorded as longitude and latitude; %v names their system", remedy.System.To("EPSG:CODE"))
	case format == CSV && !plainCSV && projected:
		return "a gzipped CSV file records no CRS"
	}
	return ""
}
