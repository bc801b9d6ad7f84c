package main

// Each of these adds its format to those that package netfile knows.
import (
	_ "github.com/planemsf/planemsf/network/netfile/geotiff"
	_ "github.com/planemsf/planemsf/network/netfile/gpkg"
	_ "github.com/planemsf/planemsf/network/netfile/graphml"
	_ "github.com/planemsf/planemsf/network/netfile/osm"
	_ "github.com/planemsf/planemsf/network/netfile/shapefile"
)
