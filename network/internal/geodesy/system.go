package geodesy

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/planemsf/planemsf/network/internal/proj"
)

// Member returns the crs member that gives a system by its name, such as EPSG:27700, or by its WKT.
func Member(name string) []byte {
	quoted, _ := json.Marshal(name) // a string cannot fail
	return []byte(`{"type":"name","properties":{"name":` + string(quoted) + `}}`)
}

// Code returns the authority and code that a crs member names, such as EPSG:27700, or "".
func Code(member []byte) string {
	name := givenName(member)
	code := codeIn(name)
	if s := systemNamed(name); isWKT(name) && s != nil {
		code = s.Code
	}
	switch {
	case code == 0:
		return ""
	case code > 32767 && code < 200_000, strings.HasSuffix(proj.Definition(code), fmt.Sprintf(`"ESRI","%d"]]`, code)):
		return "ESRI:" + strconv.Itoa(code)
	}
	return "EPSG:" + strconv.Itoa(code)
}

// Definition returns the system of a crs member in well-known text, also if it has only a code, or "".
func Definition(member []byte) string {
	if s := systemNamed(givenName(member)); s != nil && WKT(member) == "" {
		return proj.Definition(s.Code)
	}
	return WKT(member)
}

// WKT returns the definition that a crs member holds in well-known text, or "".
func WKT(member []byte) string {
	if name := givenName(member); strings.HasSuffix(strings.TrimSpace(name), "]") {
		return name
	}
	return ""
}

// Label returns a short name of a crs member's system, for a message.
func Label(member []byte) string {
	if code := Code(member); code != "" {
		return code
	}
	name := givenName(member)
	if parts := strings.Split(WKT(member), `"`); len(parts) > 2 {
		name = parts[1]
	}
	return strconv.Quote(string([]rune(name)[:min(len([]rune(name)), 60)]))
}

// A Unit is one of length.
type Unit struct {
	Name   string
	Metres float64 // 0 if not known
}

// The units that have a name here.
var (
	Metre       = Unit{"m", 1}
	Foot        = Unit{"ft", 0.3048}
	SurveyFoot  = Unit{"US ft", 1200.0 / 3937}
	UnknownUnit = Unit{"units", 0}
)

// UnitOf returns that of a projected system's coordinates.
func UnitOf(member []byte) Unit {
	name := givenName(member)
	s, given := systemNamed(name), projTerms(name)["units"]
	for word, unit := range map[string]Unit{"m": Metre, "ft": Foot, "us-ft": SurveyFoot} {
		if s == nil && given == word || s != nil && !s.Geographic && math.Abs(s.Unit-unit.Metres) < 1e-7 {
			return unit
		}
	}
	return UnknownUnit
}

// Describe names the system that a member gives or, without one, the kind of coordinates.
func Describe(member []byte, metric Metric) string {
	switch _, named := Named(member); {
	case metric == LonLat:
		return "longitude and latitude"
	case named:
		return Label(member)
	}
	return "projected coordinates"
}

// These start and end the advice of [Advice], so that a reader can fit it to its file.
const (
	ReprojectWith    = "reproject this file, as with ogr2ogr -t_srs "
	ReprojectedFiles = "NEW.geojson FILE"
)

// Advice returns the advice for a file that is not in that system.
func Advice(member []byte, metric Metric) string {
	target := Code(member)
	switch {
	case target != "":
	case metric == LonLat:
		target = "EPSG:4326"
	case WKT(member) != "" && !bytes.Equal(member, UnnamedPlane):
		target = "NETWORK.prj"
	default:
		target = "CRS"
	}
	return ReprojectWith + target + " " + ReprojectedFiles
}
