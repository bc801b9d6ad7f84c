package netfile_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
)

const gridLine = `{"crs":"EPSG:27700","type":"LineString","coordinates":[[400000,300000],[400100,300000]]}`

// listSites gives the id and place of each site, or the error.
func listSites(n *network.Network, text string) string {
	sites, _, err := netfile.ReadSites(strings.NewReader(text), n)
	if err != nil {
		return err.Error()
	}
	var list []string
	for _, s := range sites {
		list = append(list, fmt.Sprint(s.ID, s.Point))
	}
	return strings.Join(list, " ")
}

func TestEveryFormOfSitesReadsAlike(t *testing.T) {
	n, bare := read(t, featureA), `{"type":"Point","coordinates":[-1,2]}`
	for _, text := range []string{
		collection(`{"type":"Feature","id":7.0,"geometry":{"type":"Point","coordinates":[7.125,43.5,9]}}`, bare),
		`{"crs":"CRS84","properties":{"ID":7},"geometry":{"type":"MultiPoint","coordinates":[["7.125",43.5]]}}` + "\n" + bare,
		"id,lon,lat\n7,7.125,43.5\n,-1,2\n",
		"Schools\r\nLatitude;Longitude;Name\r\n43,5;7,125;7\r\n;;\r\n2;-1\r\n",
		"X;Y;id\n7.125;43.5;7\n-1;2\n",
		"x,y,lng,lat,id\n0,0,7.125,43.5,7\n0,0,-1,2\n",
		"WKT\tid\nPOINT Z (7.125 43.5 9)\t7\nSRID=4326;multipoint((-1 2))\n",
	} {
		assert.Equal(t, "7[7.125 43.5] row-2[-1 2]", listSites(n, text), text)
	}
}

func TestSitesKeepTheirProperties(t *testing.T) {
	sites, notes, err := netfile.ReadSites(strings.NewReader("name,x,y,,x\nCaf\xe9,1,2,3,4\n"), read(t, featureA))
	require.NoError(t, err)
	assert.Equal(t, `{"name":"Café","x":"1","y":"2"}`, string(sites[0].Properties))
	assert.Equal(t, 2, notes.Windows1252)
}

func TestBadSitesNamePlaceAndCause(t *testing.T) {
	degrees, grid := read(t, featureA), read(t, gridLine)
	for text, want := range map[string]string{
		"":                                   `there are no sites`,
		"a,b\n1,2\n":                         `sites must be GeoJSON points, or CSV`,
		"id,x,y\na,1,\n":                     `line 2: column "y": "" is not a number`,
		"x,y\nNaN,1\n":                       `not a pair of finite numbers`,
		"x,y\n40,120\n":                      `longitude must come first`,
		"x,y\n400000,300000\n":               `name the system of this file with Source.CRS`,
		"wkt\nPOINT (1 2":                    `is not the WKT of`,
		"wkt\nSRID=5514;POINT (1 2)":         `from EPSG:5514: its method "Krovak (North Orientated)" is not supported`,
		featureB:                             `line 1: site "b": a site must be a point`,
		`{"type":"Feature","geometry":null}`: `site "row-1": it has no position`,
		`{"type":"Point","coordinates":[1]}`: `the position is [1], not an array`,
	} {
		assert.Contains(t, listSites(degrees, text), want)
	}
	assert.Contains(t, listSites(grid, "x,y\n20,30\n"), "seem to be in longitude and latitude, but the network is in EPSG:27700")
	assert.Contains(t, listSites(grid, "lon,lat\n-2,52\n-2,520\n"), "line 3: feature 2: [-2 520] is not a position in WGS 84")
	assert.Contains(t, listSites(grid, "x;y\n400.000;300.000\n"), "400.000 is ambiguous")
	assert.Equal(t, "row-1[400000 300000]", listSites(grid, "lon,lat,x,y\n-2,52,400000,300000\n"))
}
