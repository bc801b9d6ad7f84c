package levels

import (
	"cmp"
	"math"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/network/internal/geodesy"
)

// A Profile is the levels along one line. A nil one is all on the ground.
//
// A line has two kinds of level. The one that it runs on decides what it crosses
// and snaps to. The one that it joins on decides what it meets at a shared
// position. Most rules leave the second on the ground, because a bridge must join
// the road at its foot.
type Profile struct {
	start   Level
	changes []Change // in order
	ends    [2]Level

	joinsAtEnds [2]Level
	joinsInside Level
	apart       map[int]Level // in place of that, by position
	cut         [2]bool       // see Cut
}

// A Change is where a line goes on to another level: a fraction of the way along
// the segment after its position Index.
type Change struct {
	Index    int
	Fraction float64
	Level    Level
}

// Changes returns those of the line, in order.
func (p *Profile) Changes() []Change {
	if p == nil {
		return nil
	}
	return p.changes
}

// After returns the level that the line runs on just after a point of a segment.
func (p *Profile) After(index int, fraction float64) (level Level) {
	if p == nil {
		return level
	}
	level = p.start
	for _, c := range p.changes {
		if c.Index < index || c.Index == index && c.Fraction <= fraction {
			level = c.Level
		}
	}
	return level
}

// Near returns the level that a line runs on where it is nearest to a point,
// looking only at the segments that touch its positions first to last.
func (p *Profile) Near(metric geodesy.Metric, points []orb.Point, first, last int, point orb.Point) Level {
	level, least := p.After(0, 0), math.Inf(1)
	for i := max(first-1, 0); i <= min(last, len(points)-2) && p.Changes() != nil; i++ {
		if _, fraction, distance := metric.Nearest(point, points[i], points[i+1]); distance < least {
			level, least = p.After(i, fraction), distance
		}
	}
	return level
}

// AtEnd returns the level that the line runs on at its first (0) or last (1) position.
func (p *Profile) AtEnd(end int) (level Level) {
	if p == nil {
		return level
	}
	return p.ends[end]
}

// JoinsAtEnd returns the level that the line joins on at its first (0) or last (1) position.
func (p *Profile) JoinsAtEnd(end int) (level Level) {
	if p == nil {
		return level
	}
	return p.joinsAtEnds[end]
}

// JoinsInside returns the level that the line joins on at its i-th position, which is not an end.
func (p *Profile) JoinsInside(i int) (level Level) {
	if p == nil {
		return level
	}
	if level, ok := p.apart[i]; ok {
		return level
	}
	return p.joinsInside
}

// KeepApart has an end join only on the level that it runs on.
func (p *Profile) KeepApart(end int) {
	if p != nil {
		p.joinsAtEnds[end] = p.ends[end]
	}
}

// A group of lines joins on a level of its own, which is a multiple of this.
const aboveAnyRoad = 1e6

// Group returns the one that joins on this level, or 0.
func (l Level) Group() int { return max(int(l.Height()/aboveAnyRoad), 0) }

// SetApart has a line of so many positions join at the i-th only with others of the
// same group, which counts from 1. It returns the profile, which may have been nil.
func (p *Profile) SetApart(i, positions, group int) *Profile {
	p = cmp.Or(p, &Profile{})
	switch level := Flat(float64(group) * aboveAnyRoad); {
	case i == 0 || i == positions-1:
		p.joinsAtEnds[min(i, 1)] = level
	case p.apart == nil:
		p.apart = map[int]Level{i: level}
	default:
		p.apart[i] = level
	}
	return p
}

// Cut notes that the line is a saved piece of a longer one, which went on beyond this end. No
// gap is closed at such an end. It returns the profile, which may have been nil.
func (p *Profile) Cut(end int) *Profile {
	p = cmp.Or(p, &Profile{})
	p.cut[end] = true
	return p
}

// IsCut reports whether Cut was called for an end.
func (p *Profile) IsCut(end int) bool { return p != nil && p.cut[end] }

// Overpasses finds the positions at which lines were split although they pass
// over each other. There, on each of two levels or more, a road comes in and goes
// on in another direction. At the foot of a bridge, one level has only one end.
func Overpasses(metric geodesy.Metric, lines [][]orb.Point, profile func(line int) *Profile) map[orb.Point]bool {
	type arrival struct {
		at    orb.Point
		level Level
	}
	var goesOn []arrival
	firstFrom, counted := map[arrival]orb.Point{}, map[arrival]bool{}
	for i, points := range lines {
		last := len(points) - 1
		for end, tip := range [2][2]orb.Point{{points[0], points[1]}, {points[last], points[last-1]}} {
			a := arrival{metric.Canonical(tip[0]), profile(i).AtEnd(end)}
			if from, seen := firstFrom[a]; !seen {
				firstFrom[a] = tip[1]
			} else if !metric.Same(from, tip[1]) && !counted[a] {
				counted[a], goesOn = true, append(goesOn, a)
			}
		}
	}
	once, twice := map[orb.Point]bool{}, map[orb.Point]bool{}
	for _, a := range goesOn {
		if once[a.at] {
			twice[a.at] = true
		}
		once[a.at] = true
	}
	return twice
}
