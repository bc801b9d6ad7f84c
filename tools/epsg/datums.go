package main

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
)

const (
	wgs84     = "6326"
	greenwich = "8901"
	// nearEnough, in metres, is "about 2 m" with room for a difference in height.
	nearEnough = 2.7
	// viaAccuracy, in metres, is added for a shift that ends in a datum which only counts as WGS 84.
	viaAccuracy     = 1
	unknownAccuracy = 999
	arcSecond       = math.Pi / 180 / 3600
)

// A shift is a Helmert transformation by the position vector convention.
type shift struct {
	row
	from, to  string  // datums
	direction float64 // -1 if the numbers are for the opposite way
	// translation is in metres, rotation in radians, and scale is the difference from 1.
	translation, rotation [3]float64
	scale, accuracy       float64
}

// move returns how far the shift takes a geocentric position.
func (s shift) move(p [3]float64) (step [3]float64) {
	for i := range step {
		j, k := (i+1)%3, (i+2)%3
		step[i] = s.translation[i] + s.scale*p[i] + (1+s.scale)*(s.rotation[j]*p[k]-s.rotation[k]*p[j])
	}
	return step
}

func (s shift) width() float64 {
	return math.Mod(s.number("east_lon")-s.number("west_lon")+359.999, 360)
}

// reach returns how far the shift moves the middle of its area.
func (s shift) reach() float64 {
	const radius = 6_371_000
	sinLon, cosLon := math.Sincos((s.number("west_lon") + s.width()/2) * math.Pi / 180)
	sinLat, cosLat := math.Sincos((s.number("south_lat") + s.number("north_lat")) * math.Pi / 360)
	step := s.move([3]float64{radius * cosLat * cosLon, radius * cosLat * sinLon, radius * sinLat})
	return math.Hypot(step[0], math.Hypot(step[1], step[2]))
}

// rank puts first the shifts for land, that nothing has replaced, and then the accurate and the local ones.
func (s shift) rank() []float64 {
	atSea := 0.0
	if strings.Contains(s.row["area"], "offshore") && !strings.Contains(s.row["area"], "onshore") || strings.Contains(s.row["area"], "GoM") {
		atSea = 1
	}
	return []float64{atSea, s.number("superseded"), s.accuracy, s.width() * (s.number("north_lat") - s.number("south_lat")), -s.number("code")}
}

// readShifts returns those of EPSG that do not depend on time, in both directions.
func readShifts(db database) (shifts []shift) {
	units := db.all("unit_of_measure")
	for _, r := range db.rows(`SELECT h.*, a.datum_code AS source, b.datum_code AS target, e.name AS area, west_lon, south_lat, east_lon, north_lat,
			EXISTS (SELECT 1 FROM supersession WHERE superseded_code = h.code AND superseded_table_name = 'helmert_transformation'
				AND replacement_table_name = 'helmert_transformation') AS superseded,
			method_code IN (1032, 1034, 1038, 9607, 9636) AS turns_frame
		FROM helmert_transformation h
		JOIN geodetic_crs a ON (a.auth_name, a.code) = (source_crs_auth_name, source_crs_code)
		JOIN geodetic_crs b ON (b.auth_name, b.code) = (target_crs_auth_name, target_crs_code)
		JOIN usage u ON (object_table_name, object_auth_name, object_code) = ('helmert_transformation', h.auth_name, h.code)
		JOIN extent e ON (e.auth_name, e.code) = (extent_auth_name, extent_code)
		WHERE h.auth_name = 'EPSG' AND NOT h.deprecated
			AND method_code IN (1031, 1032, 1033, 1034, 1035, 1037, 1038, 1061, 1063, 9603, 9606, 9607, 9636)`) {
		value := func(column, unit string) float64 {
			return r.number(column) * units[r.ref(unit+"_uom")].number("conv_factor")
		}
		s := shift{row: r, from: r["source"], to: r["target"], direction: 1, scale: value("scale_difference", "scale_difference"), accuracy: r.number("accuracy")}
		var pivot [3]float64
		for i, axis := range []string{"x", "y", "z"} {
			s.rotation[i], pivot[i] = value("r"+axis, "rotation")*(1-2*r.number("turns_frame")), value("p"+axis, "pivot")
		}
		// To turn about a pivot is to turn about the centre, and take back what that does to the pivot.
		for i, step := range s.move(pivot) {
			s.translation[i] = value("t"+"xyz"[i:i+1], "translation") - step
		}
		back := s
		back.from, back.to, back.direction = s.to, s.from, -1
		shifts = append(shifts, s, back)
	}
	return shifts
}

// nearWGS84 returns the datums that count as WGS 84. They have much the same ellipsoid, and a short shift to
// it or, with no such shift, to another of them. With neither, they are those that come from satellites.
func nearWGS84(datums []row, shifts []shift, ellipsoids, units map[string]row) map[string]bool {
	near := map[string]bool{}
	for _, via := range []map[string]bool{{wgs84: true}, near} {
		for _, d := range datums {
			least := func(targets map[string]bool) float64 {
				reach := math.Inf(1)
				for _, s := range shifts {
					if s.from == d["code"] && targets[s.to] && s.accuracy < unknownAccuracy {
						reach = min(reach, s.reach())
					}
				}
				return reach
			}
			reach := least(map[string]bool{wgs84: true})
			if math.IsInf(reach, 1) {
				reach = least(via)
			}
			a, inverseFlattening := shape(ellipsoids[d.ref("ellipsoid")], units)
			near[d["code"]] = d["code"] == wgs84 || math.Abs(a-6378137) < 1.5 && math.Abs(inverseFlattening-298.257) < 0.01 &&
				(reach <= nearEnough || math.IsInf(reach, 1) && d["geocentric"] == "1")
		}
	}
	return near
}

func addDatums(db database, members table) {
	units, ellipsoids, shifts := db.all("unit_of_measure"), db.all("ellipsoid"), readShifts(db)
	datums := db.rows(`SELECT d.*,
			EXISTS (SELECT 1 FROM geodetic_crs WHERE auth_name = 'EPSG' AND datum_code = d.code AND type = 'geocentric') AS geocentric,
			(SELECT b.datum_code FROM other_transformation o
				JOIN geodetic_crs a ON (a.auth_name, a.code) = (source_crs_auth_name, source_crs_code)
				JOIN geodetic_crs b ON (b.auth_name, b.code) = (target_crs_auth_name, target_crs_code)
				WHERE o.auth_name = 'EPSG' AND method_code = 9601 AND NOT o.deprecated AND a.datum_code = d.code ORDER BY o.code) AS at_greenwich
		FROM geodetic_datum d WHERE auth_name = 'EPSG' ORDER BY deprecated, prime_meridian_code <> 8901, code`)
	aliases := map[string][]string{}
	for _, r := range db.rows(`SELECT code, alt_name FROM alias_name WHERE table_name = 'geodetic_datum' AND auth_name = 'EPSG'
		UNION SELECT datum_code, name FROM geodetic_crs WHERE auth_name = 'EPSG' ORDER BY 1, 2`) {
		aliases[r["code"]] = append(aliases[r["code"]], r["alt_name"])
	}
	near := nearWGS84(datums, shifts, ellipsoids, units)
	families := map[string]string{} // by radius and name
	for _, d := range datums {
		a, _ := shape(ellipsoids[d.ref("ellipsoid")], units)
		family, names := cmp.Or(d["at_greenwich"], d["code"]), append([]string{d["name"]}, aliases[d["code"]]...)
		size := digits(math.Round(a))
		// A datum that was withdrawn, or that counts from another meridian, goes with its namesake.
		for _, name := range names {
			if bare, _, _ := strings.Cut(name, " ("); d["prime_meridian_code"] != greenwich {
				name = bare
			} else if families[size+name] == "" {
				families[size+name] = family
			}
			if family == d["code"] && (d["deprecated"] == "1" || d["prime_meridian_code"] != greenwich) {
				family = cmp.Or(families[size+name], family)
			}
		}
		if near[family] {
			family = wgs84
		}
		members.add("datums", "%s\t%s\t%s\t%s\n", d["code"], family, digits(a), strings.Join(names, "\t"))
	}
	shifts = slices.DeleteFunc(shifts, func(s shift) bool { return near[s.from] || !near[s.to] })
	for i, s := range shifts {
		if s.to != wgs84 {
			shifts[i].accuracy += viaAccuracy
		}
	}
	slices.SortStableFunc(shifts, func(a, b shift) int { return cmp.Or(cmp.Compare(a.from, b.from), slices.Compare(a.rank(), b.rank())) })
	for _, s := range shifts {
		if s.accuracy >= unknownAccuracy {
			s.accuracy = 0
		}
		line := fmt.Sprint(s.from, "\t", s.row["code"], "\t", s.row["name"])
		for _, x := range []float64{s.accuracy, s.direction, s.number("west_lon"), s.number("south_lat"), s.number("east_lon"), s.number("north_lat"),
			s.translation[0], s.translation[1], s.translation[2], s.rotation[0] / arcSecond, s.rotation[1] / arcSecond, s.rotation[2] / arcSecond, s.scale * 1e6} {
			line += "\t" + digits(math.Round(x*1e6)/1e6)
		}
		members.add("shifts", "%s\n", line)
	}
}
