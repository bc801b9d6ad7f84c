package geodesy

import (
	"bytes"
	"encoding/json"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/paulmach/orb"
)

// Member returns the crs member that gives a system by its name, such as EPSG:27700, or by its WKT.
func Member(name string) []byte {
	quoted, _ := json.Marshal(name) // a string cannot fail
	return []byte(`{"type":"name","properties":{"name":` + string(quoted) + `}}`)
}

var (
	// authorityCode matches EPSG:27700 and its other spellings: a URN with or without
	// a version, a URL, the old {"type":"EPSG","properties":{"code":27700}}, and Esri's {"wkid":27700}.
	authorityCode = regexp.MustCompile(`(?is)(?:EPSG|ESRI|wkid)\b.*?\b(\d{4,6})\b`)
	// ownCode matches the last thing in a definition. The codes before it are those of its parts.
	ownCode = regexp.MustCompile(`(?i)(?:AUTHORITY|ID)\s*\[\s*"(EPSG|ESRI)"\s*,\s*"?(\d+)"?\s*\]\s*\]\s*$`)
)

// Code returns the authority and code that a crs member names, such as EPSG:27700, or "".
func Code(member []byte) string {
	if match := ownCode.FindStringSubmatch(WKT(member)); match != nil {
		return strings.ToUpper(match[1]) + ":" + match[2]
	}
	match := authorityCode.FindSubmatch(member)
	switch {
	case match == nil || bytes.ContainsRune(member, '['):
		return ""
	case len(match[1]) == 6 && match[1][0] == '1' || bytes.HasPrefix(bytes.ToUpper(match[0]), []byte("ESRI:")):
		return "ESRI:" + string(match[1])
	}
	return "EPSG:" + string(match[1])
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

// SameCRS reports whether two crs members name one system. Longitude and
// latitude count as one, whatever the datum.
func SameCRS(a, b []byte) bool {
	if bytes.Equal(a, b) {
		return true
	}
	metricA, _ := Named(a)
	if metricB, _ := Named(b); metricA != Planar || metricB != Planar {
		return metricA == metricB
	}
	if codeA, codeB := Code(a), Code(b); codeA != "" || codeB != "" {
		return codeA == codeB
	}
	plain := func(member []byte) string { return strings.Join(strings.Fields(crsName(member)), "") }
	return plain(a) == plain(b)
}

// Comparable reports whether [SameCRS] can tell two members apart. It cannot
// tell whether a definition with no code, as in a Shapefile, is that of some code.
func Comparable(a, b []byte) bool {
	metricA, _ := Named(a)
	metricB, _ := Named(b)
	unitA, unitB := UnitOf(a), UnitOf(b)
	return metricA != Planar || metricB != Planar || (Code(a) == "") == (Code(b) == "") || WKT(a)+WKT(b) == "" ||
		unitA != unitB && unitA.Metres > 0 && unitB.Metres > 0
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

var (
	wktUnit  = regexp.MustCompile(`\b(?:LENGTH)?UNIT\s*\[\s*"[^"]*"\s*,\s*([\d.]+)`)
	projUnit = regexp.MustCompile(`\+UNITS=(\S+)`)
	vertical = regexp.MustCompile(`\bVERT(_CS|CS|CRS)\b`)
)

// UnitOf returns that of a projected system's coordinates.
func UnitOf(member []byte) Unit {
	name := crsName(member)
	if matches := wktUnit.FindAllStringSubmatch(vertical.Split(name, 2)[0], -1); matches != nil && saysProjected.MatchString(name) {
		metres, _ := strconv.ParseFloat(matches[len(matches)-1][1], 64)
		for _, unit := range []Unit{Metre, Foot, SurveyFoot} {
			if math.Abs(metres-unit.Metres) < 1e-7 {
				return unit
			}
		}
		return UnknownUnit
	}
	if match := projUnit.FindStringSubmatch(name); match != nil {
		if unit, ok := map[string]Unit{"M": Metre, "FT": Foot, "US-FT": SurveyFoot}[match[1]]; ok {
			return unit
		}
	}
	_, digits, _ := strings.Cut(Code(member), ":")
	code, _ := strconv.Atoi(digits)
	return unitOfCode(code)
}

// farFromOrigin is beyond any degrees, and within the false easting of most projections.
const farFromOrigin = 10_000

// An Extent sums up where some positions lie. A file in degrees seldom says so,
// and only its numbers can show that it does not belong with a projected one.
type Extent struct{ NearOrigin, BeyondDegrees bool }

// Add takes in more positions.
func (e *Extent) Add(points ...orb.Point) {
	for _, p := range points {
		e.BeyondDegrees = e.BeyondDegrees || !LonLat.Valid(p)
		e.NearOrigin = e.NearOrigin || math.Abs(p[0]) < farFromOrigin && math.Abs(p[1]) < farFromOrigin
	}
}

// InDegreesBeside reports whether e could all be degrees while other lies far from there.
func (e Extent) InDegreesBeside(other Extent) bool {
	return e.NearOrigin && !e.BeyondDegrees && other.BeyondDegrees && !other.NearOrigin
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
