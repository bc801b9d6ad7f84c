// Package netfile reads networks and edits from files, and writes results.
//
// [Read] streams GeoJSON into a [network.Network], an [EditReader] streams the
// edits for [network.Network.Apply], [ReadSites] reads points to connect, and
// [Write] and [WriteFile] save a [Layer] such as [Forest]. Properties, the digits
// of coordinates, Z and M go from input to output unchanged. A point that the
// network computed takes its Z and M from its line.
//
// # Input
//
// A FeatureCollection, a Feature, a bare geometry, a JSON array of features, or
// any number of these one after another, as in GeoJSON Lines and RFC 8142.
// Members may come in any order. Each reader also takes CSV as spreadsheets save
// it. The text may be gzipped, and may be UTF-8, UTF-16 or Windows-1252. NaN and
// Infinity are read as null. One feature may take up to 256 MiB and nest 1,000
// deep, and one CSV row 16 MiB; a file has no limit of its own. A fault is
// reported as an [*Error], which gives its line.
//
// The packages gpkg, shapefile, osm, graphml and geotiff below this one each add a format
// when they are imported, so a program links only those that it asks for.
//
// # Cost
//
// Reading and writing take time linear in the bytes, in the worst case. Read
// decodes GeoJSON on all cores, and the network keeps the text of its properties and
// coordinates. An EditReader holds one edit at a time.
//
// # Concurrency
//
// Calls on different networks and readers may run at once. An EditReader is for
// one goroutine. Writing a network's layer is a query of that network. The package
// handles no signal, so a program that is interrupted may leave a temporary file.
package netfile
