package main

import (
	"cmp"
	"fmt"
	"math"
	"strconv"
	"strings"
)

const (
	codesPerMember = 256
	degree         = "EPSG:9102"
	sexagesimal    = "EPSG:9110"
)

// ogcMethods and ogcParameters are the names that WKT 1 has for EPSG's codes. The other methods keep all of EPSG's names.
var (
	ogcMethods = map[string]string{
		"9801": "Lambert_Conformal_Conic_1SP", "9802": "Lambert_Conformal_Conic_2SP", "9804": "Mercator_1SP", "9805": "Mercator_2SP",
		"9806": "Cassini_Soldner", "9807": "Transverse_Mercator", "9808": "Transverse_Mercator_South_Orientated",
		"9809": "Oblique_Stereographic", "9811": "New_Zealand_Map_Grid", "9812": "Hotine_Oblique_Mercator",
		"9815": "Hotine_Oblique_Mercator_Azimuth_Center", "9818": "Polyconic", "9820": "Lambert_Azimuthal_Equal_Area",
		"9822": "Albers_Conic_Equal_Area",
	}
	ogcParameters = map[string]string{
		"8801": "latitude_of_origin", "8802": "central_meridian", "8805": "scale_factor", "8806": "false_easting", "8807": "false_northing",
		"8811": "latitude_of_center", "8812": "longitude_of_center", "8813": "azimuth", "8814": "rectified_grid_angle", "8815": "scale_factor",
		"8816": "false_easting", "8817": "false_northing", "8821": "latitude_of_origin", "8822": "central_meridian",
		"8823": "standard_parallel_1", "8824": "standard_parallel_2", "8826": "false_easting", "8827": "false_northing",
	}
	byCentre = strings.NewReplacer("latitude_of_origin", "latitude_of_center", "central_meridian", "longitude_of_center")
)

// A registry writes systems in WKT 1, the form that a GeoPackage needs.
type registry struct {
	units, ellipsoids, meridians, datums, conversions, geodetic, projected, vertical, verticalDatums, axes map[string]row
}

func addSystems(db database, members table) {
	g := registry{
		db.all("unit_of_measure"), db.all("ellipsoid"), db.all("prime_meridian"), db.all("geodetic_datum"), db.all("conversion"),
		db.all("geodetic_crs"), db.all("projected_crs"), db.all("vertical_crs"), db.all("vertical_datum"),
		db.byKey("SELECT coordinate_system_auth_name || ':' || coordinate_system_code || '/' || coordinate_system_order AS key, * FROM axis"),
	}
	compounds, last := db.all("compound_crs"), 0
	for _, r := range db.rows(`SELECT auth_name, code FROM crs_view WHERE auth_name IN ('EPSG', 'ESRI')
		AND type IN ('geographic 2D', 'geographic 3D', 'projected', 'compound') ORDER BY code, auth_name`) {
		code, err := strconv.Atoi(r["code"])
		check(err)
		key := r["auth_name"] + ":" + r["code"]
		wkt := g.horizontal(key)
		if compound := compounds[key]; compound != nil {
			wkt = g.compound(compound)
		}
		if code != last && wkt != "" {
			members.add(strconv.Itoa(code/codesPerMember), "%d\t%s\n", code, wkt)
			last = code
		}
	}
}

func authority(r row) string { return fmt.Sprintf(`AUTHORITY["%s","%s"]`, r["auth_name"], r["code"]) }

func name(r row) string {
	return `"` + strings.ReplaceAll(strings.TrimSpace(r["name"]), `"`, `""`) + `"`
}

func (g registry) horizontal(key string) string {
	switch {
	case g.projected[key] != nil:
		return g.projectedWKT(g.projected[key])
	case g.geodetic[key] != nil:
		return g.geographicWKT(g.geodetic[key])
	}
	return ""
}

func (g registry) compound(r row) string {
	horizontal, heights := g.horizontal(r.ref("horiz_crs")), g.vertical[r.ref("vertical_crs")]
	if horizontal == "" {
		return ""
	}
	datum := g.verticalDatums[heights.ref("datum")]
	if datum == nil {
		datum = heights
	}
	return fmt.Sprintf(`COMPD_CS[%s,%s,VERT_CS[%s,VERT_DATUM[%s,2005],%s,AXIS["Height",%s],%s],%s]`, name(r), horizontal, name(heights), name(datum),
		unitWKT(g.unitOf(heights)), strings.ToUpper(g.axis(heights, 1)["orientation"]), authority(heights), authority(r))
}

func (g registry) axis(system row, order int) row {
	return g.axes[fmt.Sprint(system.ref("coordinate_system"), "/", order)]
}

// unitOf returns that of the coordinates. Each way to spell out degrees counts as degrees.
func (g registry) unitOf(system row) row {
	unit := g.units[g.axis(system, 1).ref("uom")]
	if unit["conv_factor"] == "" || strings.HasPrefix(unit["name"], "degree") {
		return g.units[degree]
	}
	return unit
}

func unitWKT(unit row) string {
	return fmt.Sprintf("UNIT[%s,%s]", name(unit), digits(unit.number("conv_factor")))
}

// convert returns a value of the unit with that key in another unit, or with nil in metres, radians or parts of one.
func (g registry) convert(value float64, key string, to row) float64 {
	if key == sexagesimal { // DDD.MMSSsss
		text := strconv.FormatFloat(math.Abs(value), 'f', 12, 64)
		whole, rest, _ := strings.Cut(text, ".")
		parts := row{"d": whole, "m": rest[:2], "s": rest[2:4] + "." + rest[4:]}
		value, key = math.Copysign(parts.number("d")+parts.number("m")/60+parts.number("s")/3600, value), degree
	}
	return value * (g.units[key].number("conv_factor") / cmp.Or(to.number("conv_factor"), 1))
}

// shape returns the semi-major axis in metres, and the inverse flattening, which is 0 for a sphere.
func shape(ellipsoid row, units map[string]row) (a, inverseFlattening float64) {
	a, inverseFlattening = ellipsoid.number("semi_major_axis"), ellipsoid.number("inv_flattening")
	if b := ellipsoid.number("semi_minor_axis"); b != 0 && b != a {
		inverseFlattening = a / (a - b)
	}
	return a * units[ellipsoid.ref("uom")].number("conv_factor"), inverseFlattening
}

func (g registry) geographicWKT(r row) string {
	datum := g.datums[r.ref("datum")]
	ellipsoid, meridian := g.ellipsoids[datum.ref("ellipsoid")], g.meridians[datum.ref("prime_meridian")]
	a, inverseFlattening := shape(ellipsoid, g.units)
	return fmt.Sprintf(`GEOGCS[%s,DATUM[%s,SPHEROID[%s,%s,%s],%s],PRIMEM[%s,%s],%s,%s]`, name(r),
		strings.Replace(name(datum), " ensemble", "", 1), name(ellipsoid), digits(a), digits(inverseFlattening), authority(datum),
		name(meridian), digits(g.convert(meridian.number("longitude"), meridian.ref("uom"), g.units[degree])), unitWKT(g.unitOf(r)), authority(r))
}

func (g registry) projectedWKT(r row) string {
	if text := r["text_definition"]; text != "" {
		return strings.TrimSuffix(text, "]") + "," + authority(r) + "]"
	}
	base, conversion := g.geodetic[r.ref("geodetic_crs")], g.conversions[r.ref("conversion")]
	method, unitFor := conversion["method_code"], map[string]row{"length": g.unitOf(r), "angle": g.unitOf(base)}
	wkt := fmt.Sprintf(`PROJCS[%s,%s,PROJECTION["%s"]`, name(r), g.geographicWKT(base), cmp.Or(ogcMethods[method], conversion["method_name"]))
	for i := 1; conversion[fmt.Sprint("param", i, "_code")] != ""; i++ {
		p := fmt.Sprint("param", i)
		parameter, unit := conversion[p+"_name"], conversion.ref(p+"_uom")
		if ogcMethods[method] != "" {
			parameter = ogcParameters[conversion[p+"_code"]]
		}
		if method == "9820" || method == "9822" {
			parameter = byCentre.Replace(parameter)
		}
		wkt += fmt.Sprintf(`,PARAMETER["%s",%s]`, parameter, digits(g.convert(conversion.number(p+"_value"), unit, unitFor[g.units[unit]["type"]])))
	}
	wkt += "," + unitWKT(g.unitOf(r))
	for order := 1; order <= 2; order++ {
		direction, _, _ := strings.Cut(g.axis(r, order)["orientation"], " ") // The rest tells along which meridian.
		wkt += fmt.Sprintf(",AXIS[%s,%s]", name(g.axis(r, order)), strings.ToUpper(direction))
	}
	return wkt + "," + authority(r) + "]"
}
