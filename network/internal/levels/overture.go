package levels

// Overture gives a segment lists of rules, each for all of it or for the part
// between two fractions of its length:
//
//	"level_rules": [{"value": 1, "between": [0.25, 0.6]}]
//	"road_flags":  [{"values": ["is_bridge"], "between": null}]

import (
	"bytes"
	"slices"
	"sort"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/network/internal/geodesy"
	"github.com/planemsf/planemsf/network/internal/props"
)

const (
	// maxRanges is far above any real segment's, and bounds the work on one.
	maxRanges = 256
	// A change within this share of a line's length from one of its positions is
	// taken to be there, since the fractions were measured by another program.
	nearPosition = 1e-5
)

type levelRange struct {
	from, to float64
	level    Level
}

// overtureRanges returns the parts that are off the ground. Where they overlap, the first counts.
func overtureRanges(properties []byte) (ranges []levelRange) {
	if !bytes.Contains(properties, []byte("_rules")) && !bytes.Contains(properties, []byte("_flags")) {
		return nil
	}
	for _, name := range []string{"level_rules", "road_flags", "rail_flags"} {
		rules, _ := props.List(props.Find(properties, name))
		for _, rule := range rules {
			r := levelRange{to: 1, level: levelOfRule(rule)}
			if between, _ := props.List(props.Find(rule, "between")); len(between) == 2 {
				r.from, _ = props.Number(between[0])
				r.to, _ = props.Number(between[1])
			}
			if r.level != (Level{}) && r.from < r.to && len(ranges) < maxRanges {
				ranges = append(ranges, r)
			}
		}
	}
	return ranges
}

func levelOfRule(rule []byte) Level {
	for flag := range props.Items(props.Find(rule, "values")) {
		switch {
		case props.Equals(flag, "is_bridge"):
			return Flat(1)
		case props.Equals(flag, "is_tunnel"):
			return Flat(-1)
		}
	}
	level, _ := fromValue(props.Find(rule, "value")) // what is no level is the ground
	return level
}

func profileOfRanges(ranges []levelRange, metric geodesy.Metric, points []orb.Point) *Profile {
	after := func(share float64) (level Level) {
		if i := slices.IndexFunc(ranges, func(r levelRange) bool { return r.from <= share && share < r.to }); i >= 0 {
			level = ranges[i].level
		}
		return level
	}
	var shares []float64
	for _, r := range ranges {
		shares = append(shares, r.from, r.to)
	}
	slices.Sort(shares)
	lengths := make([]float64, len(points))
	for i := 1; i < len(points); i++ {
		lengths[i] = lengths[i-1] + metric.Distance(points[i-1], points[i])
	}
	p := &Profile{start: after(nearPosition)}
	p.ends = [2]Level{p.start, p.start}
	for _, share := range shares {
		if level := after(share); nearPosition < share && share < 1-nearPosition && level != p.ends[1] {
			p.changes, p.ends[1] = append(p.changes, changeAt(lengths, share, level)), level
		}
	}
	return p
}

// changeAt places a share of a line's length, given the length up to each position.
func changeAt(lengths []float64, share float64, level Level) Change {
	total := lengths[len(lengths)-1]
	along, slack := share*total, nearPosition*total
	next := min(sort.SearchFloat64s(lengths, along-slack), len(lengths)-1)
	if lengths[next] <= along+slack || next == 0 {
		return Change{Index: next, Level: level}
	}
	return Change{next - 1, (along - lengths[next-1]) / (lengths[next] - lengths[next-1]), level}
}
