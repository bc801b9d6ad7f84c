package geodesy

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/internal/wording"
	"github.com/planemsf/planemsf/network/internal/proj"
)

// A Reprojection takes positions from one system to another. Any number of goroutines may use it.
type Reprojection struct {
	From, To  Metric          // of the two systems
	transform *proj.Transform // nil if the systems are only taken to be one
	from, to  string          // for messages
	doubt     string
}

// Reproject returns the way between the systems of two crs members, of which nil is WGS 84, or nil if
// they are one system. near is a position in the first, and picks the shift between their datums.
// Where it cannot tell whether they are one, it leaves positions as they are, and the note says so. It takes O(1).
func Reproject(from, to []byte, near orb.Point) (*Reprojection, error) {
	if bytes.Equal(from, to) {
		return nil, nil
	}
	a, b := describe(from), describe(to)
	if a.System != nil && b.System != nil && proj.Same(a.System, b.System) ||
		strings.EqualFold(strings.Join(strings.Fields(a.name), ""), strings.Join(strings.Fields(b.name), "")) {
		return nil, nil
	}
	r, err := &Reprojection{from: a.label(), to: b.label()}, cmp.Or(a.fault("cannot reproject from"), b.fault("cannot reproject from "+a.label()+" to"))
	r.From, _ = classify(a.name)
	r.To, _ = classify(b.name)
	switch codeA, codeB := Code(from), Code(to); {
	case err == nil:
		if r.transform, err = proj.NewTransform(a.System, b.System, near); err != nil {
			return nil, fmt.Errorf("cannot reproject from %s to %s: %w", r.from, r.to, err)
		}
		if !r.transform.Moves {
			r.transform, r.doubt = nil, ": "+r.transform.Datums
		}
	case codeA == codeB && codeA != "":
		return nil, nil
	case r.From != r.To, r.From == Planar && !a.mayBe(b, (codeA == "") != (codeB == "")):
		return nil, err
	}
	return r, nil
}

// SameCRS reports whether positions need no reprojection between two crs members, of which nil is WGS 84.
func SameCRS(a, b []byte) bool {
	r, err := Reproject(a, b, orb.Point{})
	return err == nil && !r.Moves()
}

// A description is a crs member with the system that it gives, which may be nil.
type description struct {
	*proj.System
	member []byte
	name   string
}

func describe(member []byte) description {
	if member == nil {
		member = Member("CRS84")
	}
	name := givenName(member)
	return description{systemNamed(name), member, name}
}

func (d description) label() string {
	if d.System == proj.WGS84 {
		return "WGS 84 longitude and latitude"
	}
	return Label(d.member)
}

// fault tells why d cannot be reprojected, after a phrase that takes its label, or returns nil.
func (d description) fault(phrase string) error {
	cause := errors.New("it is not a system that is known here")
	if d.System != nil {
		cause = d.Fault()
	} else if isWKT(d.name) {
		_, cause = proj.Parse(d.name)
	}
	if cause == nil {
		return nil
	}
	return fmt.Errorf("%s %s: %w", phrase, d.label(), cause)
}

// mayBe reports whether two projected systems that cannot both be read could be one. They
// must come as a code and as a definition, since two of a kind would be spelled alike.
func (d description) mayBe(other description, codeAndDefinition bool) bool {
	unit, otherUnit := UnitOf(d.member), UnitOf(other.member)
	return codeAndDefinition && isWKT(d.name+other.name) && (unit == otherUnit || unit.Metres*otherUnit.Metres == 0) &&
		(d.System == nil || other.System == nil || proj.MayBeSame(d.System, other.System))
}

// Moves reports whether r changes positions. It may be nil.
func (r *Reprojection) Moves() bool { return r != nil && r.transform != nil }

// Point returns p in the second system, in O(1).
func (r *Reprojection) Point(p orb.Point) (orb.Point, error) {
	if !r.Moves() {
		return p, nil
	}
	moved, ok := r.transform.Point(p)
	if !ok {
		return p, fmt.Errorf("%v is not a position in %s that %s can show", p, r.from, r.to)
	}
	return moved, nil
}

// Window returns a box in the first system that holds all within some 500 km of a box in the second. It
// returns nil if the first cannot show that box. r must move positions. It takes O(1).
func (r *Reprojection) Window(box orb.Bound) *orb.Bound {
	const margin, steps = 500_000, 16 // The margin is in feet if the system is, and covers what lies between the steps.
	back := r.transform.Reverse()
	centre, _ := back.Point(box.Center())
	window := centre.Bound()
	for i := range (steps + 1) * (steps + 1) {
		x, y := float64(i%(steps+1))/steps, float64(i/(steps+1))/steps
		p, ok := back.Point(orb.Point{box.Min[0] + x*(box.Max[0]-box.Min[0]), box.Min[1] + y*(box.Max[1]-box.Min[1])})
		if !ok {
			return nil
		}
		window = window.Extend(r.From.Unwrap(p, centre))
	}
	return new(r.From.Grow(window, margin))
}

// Note tells the user what is done, and how accurately.
func (r *Reprojection) Note() string {
	switch {
	case !r.Moves():
		return fmt.Sprintf("its crs %s is taken to be the same as %s%s", r.from, r.to, r.doubt)
	case r.transform.Datums == "":
		return fmt.Sprintf("%s %s to %s", wording.Reprojected, r.from, r.to)
	}
	return fmt.Sprintf("%s %s to %s; %s", wording.Reprojected, r.from, r.to, r.transform.Datums)
}
