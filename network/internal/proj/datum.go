package proj

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"
	"sync"
)

const (
	wgs84Datum      = 6326
	wgs84Radius     = 6378137.0
	wgs84Flattening = 1 / 298.257223563
)

type ellipsoid struct{ radius, flattening float64 }

func (e ellipsoid) minor() float64 { return e.radius * (1 - e.flattening) }

// equals allows for the few digits that some programs give the flattening.
func (e ellipsoid) equals(f ellipsoid) bool {
	return within(e.radius, f.radius, 2*sameLength) && within(e.minor(), f.minor(), 5*sameLength)
}

// A datum is an ellipsoid with its place in the earth.
type datum struct {
	ellipsoid
	name, systemName string
	code, systemCode int      // of the datum and of its geographic system, or 0
	stated           *helmert // to WGS 84, if the text has one
	// family is shared by datums that count as one. It is the code of one of them, or 0 for an unknown datum. resolve sets it.
	family int
}

// readDatum reads that of a geographic system, which may be part of a bound one.
func readDatum(base, bound *node) (datum, error) {
	n := base.child("DATUM", "ENSEMBLE", "GEODETICDATUM", "TRF")
	d := datum{ellipsoid: WGS84.datum.ellipsoid, name: n.text(0), systemName: base.text(0), code: n.code(), systemCode: base.code()}
	shape := n.child("SPHEROID", "ELLIPSOID")
	radius, inverse := shape.number(1)*shape.unit(1), shape.number(2)
	if !(radius > 0 && (inverse == 0 || inverse > 100)) {
		return d, errors.New("it has no ellipsoid like that of the earth")
	}
	if d.ellipsoid = (ellipsoid{radius: radius}); inverse != 0 {
		d.flattening = 1 / inverse
	}
	if given := n.child("TOWGS84"); given != nil {
		d.stated = new(helmert)
		for i := range min(len(given.values), len(d.stated)) {
			d.stated[i] = given.number(i)
		}
	}
	if bound != nil {
		d.stated = readBound(bound)
	}
	if d.stated != nil && slices.ContainsFunc(d.stated[:], math.IsNaN) {
		return d, errors.New("its shift to WGS 84 has a value that is no number")
	}
	return d, nil
}

// readBound returns the shift of a BOUNDCRS, or nil unless it is Helmert's and leads to the ellipsoid of WGS 84.
func readBound(bound *node) *helmert {
	target, err := readDatum(bound.child("TARGETCRS").inner(), nil)
	operation, h := bound.child("ABRIDGEDTRANSFORMATION"), new(helmert)
	for _, parameter := range operation.all("PARAMETER") {
		i := slices.Index([]string{"xaxistranslation", "yaxistranslation", "zaxistranslation", "xaxisrotation", "yaxisrotation", "zaxisrotation",
			"scaledifference"}, plain(parameter.text(0)))
		switch {
		case i < 0:
			return nil
		case i == 6:
			h[i] = (parameter.number(1) - 1) * 1e6
		case i >= 3 && strings.HasPrefix(plain(operation.child("METHOD").text(0)), "coordinateframe"):
			h[i] = -parameter.number(1)
		default:
			h[i] = parameter.number(1)
		}
	}
	if err != nil || operation == nil || !target.equals(WGS84.datum.ellipsoid) {
		return nil
	}
	return h
}

// datumsByName has the codes that go by each plain name.
var datumsByName = sync.OnceValue(func() map[string][]int {
	codes := map[string][]int{}
	for line := range strings.Lines(member("datums")[1:]) {
		fields := strings.Split(line, "\t")
		code, _ := strconv.Atoi(fields[0])
		for _, name := range fields[3:] {
			codes[datumKey(name)] = append(codes[datumKey(name)], code)
		}
	}
	return codes
})

func datumKey(name string) string {
	name = strings.TrimPrefix(strings.TrimPrefix(name, "D_"), "GCS_")
	return strings.TrimSuffix(plain(strings.ReplaceAll(name, "+", "plus")), "ensemble") // CH1903+ is not CH1903.
}

// resolve finds the datum in the table by a code or else by a name, and holds it to the size of its ellipsoid.
func (d datum) resolve() datum {
	isListedAs := func(code int) bool {
		for _, fields := range rows("datums", code) {
			if within(number(fields[1]), d.radius, 0.5) {
				d.code, d.family = code, int(number(fields[0]))
			}
		}
		return d.family != 0
	}
	if isListedAs(d.code) {
		return d
	}
	if listed := Lookup(d.systemCode); listed != nil && isListedAs(listed.datum.code) {
		return d
	}
	_ = slices.ContainsFunc(slices.Concat(datumsByName()[datumKey(d.name)], datumsByName()[datumKey(d.systemName)]), isListedAs)
	if d.family == 0 && d.stated != nil && *d.stated == (helmert{}) && d.equals(WGS84.datum.ellipsoid) {
		d.family = wgs84Datum
	}
	return d
}

// sameDatum compares two that are resolved. An unknown one goes by the shift that it states, or else by its name.
func sameDatum(a, b datum) bool {
	if a.family == 0 {
		a, b = b, a
	}
	switch {
	case b.family != 0:
		return a.family == b.family
	case !a.equals(b.ellipsoid):
		return false
	case b.stated == nil:
		return a.family == 0 && a.stated == nil && datumKey(a.name) == datumKey(b.name)
	}
	return a.stated != nil && a.stated.equals(b.stated) ||
		slices.ContainsFunc(listedShifts(a.family), func(s shift) bool { return s.equals(b.stated) })
}

func (d datum) label() string { return strconv.Quote(cmp.Or(d.name, d.systemName)) }
