package main

import (
	"path/filepath"
	"strings"

	"github.com/planemsf/planemsf/internal/prjfile"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
)

// warnOfLostCRS says so if a GIS would draw the output file in the wrong place.
func (o *output) warnOfLostCRS(n *network.Network) {
	format, _ := netfile.FormatOf(o.path)
	projected := n.CRS() != network.LonLat && n.CRSMember() != nil
	plainCSV := strings.EqualFold(filepath.Ext(o.path), string(netfile.CSV))
	switch {
	case format == netfile.GeoJSONLines && projected:
		o.console.warn(o.path, "GDAL and QGIS take this format for longitude and latitude, whatever its crs says; "+
			"for them, write .geojson")
	case plainCSV && prjfile.Foreign(o.path):
		o.console.warn(o.path, "GDAL and QGIS will take its CRS from %s, which another program wrote and is left as it is",
			prjfile.Path(o.path))
	case format == netfile.CSV && !plainCSV && projected:
		o.console.warn(o.path, "a gzipped CSV file records no CRS")
	}
}
