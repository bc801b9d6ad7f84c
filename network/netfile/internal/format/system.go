package format

import (
	"regexp"
	"strings"

	"github.com/planemsf/planemsf/network/internal/geodesy"
)

var (
	wgs84 = regexp.MustCompile(`(?i)^(EPSG:4326$|GEOGCS\["(GCS_)?WGS[_ ]?(19)?84")`)
	epsg  = regexp.MustCompile(`(?i)^EPSG:(\d+)$`)
)

// CRSNamed returns the crs member for a code such as EPSG:27700, or for a
// definition. It spells a code as GDAL does, so that a GIS knows it in GeoJSON.
func CRSNamed(name string) []byte {
	switch name = strings.TrimSpace(name); {
	case name == "":
		return nil
	case wgs84.MatchString(name):
		return geodesy.Member("urn:ogc:def:crs:OGC:1.3:CRS84")
	}
	return geodesy.Member(epsg.ReplaceAllString(name, "urn:ogc:def:crs:EPSG::$1"))
}
