package network

import (
	"math"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/network/internal/levels"
	"github.com/planemsf/planemsf/network/internal/spatial"
	"github.com/planemsf/planemsf/network/internal/topology"
)

func (n *Network) newGeometry() topology.Map {
	return topology.Map{
		Metric:   n.metric,
		Points:   func(id int32) []orb.Point { return n.lines.Items[id].points() },
		Profile:  func(id int32) *levels.Profile { return n.lines.Items[id].profile() },
		Junction: func(id int32) orb.Point { return n.junctions.Items[id].at },
	}
}

// layOut finds the junctions of a build, whose lines have these points.
func (n *Network) layOut(paths [][]orb.Point) (*topology.Layout, error) {
	if n.rules.ByNodes() {
		return n.layOutByNodes(), nil
	}
	if n.rules.Levels.Kind == levels.Property {
		n.keepOverpassesApart(paths)
	}
	n.noise = n.roundingNoise(n.lines.Items)
	count := countSegments(n.lines.Items)
	budget := topology.NewBudget(count)
	var splits []topology.Split
	var err error
	if n.rules.AtCrossings {
		if splits, err = n.findCrossings(paths, count, budget); err != nil {
			return nil, n.tangled(err)
		}
	}
	layout, err := n.joinAndGather(paths, n.rules.JoinsInner(), splits, budget)
	if err != nil || n.rules.Snap == 0 {
		return layout, n.tangled(err)
	}
	closures, err := n.geometry.Snap(layout, n.rules.Snap, budget)
	if err == nil {
		layout, err = n.joinAndGather(paths, n.rules.JoinsInner(), n.geometry.Sort(append(splits, closures...)), budget)
	}
	return layout, n.tangled(err)
}

func (n *Network) joinAndGather(paths [][]orb.Point, inner bool, splits []topology.Split, budget *topology.Budget) (*topology.Layout, error) {
	layout := n.geometry.Join(paths, inner, splits)
	return layout, layout.Gather(paths, n.tolerance(nil), budget)
}

func (n *Network) findCrossings(paths [][]orb.Point, segmentCount int, budget *topology.Budget) ([]topology.Split, error) {
	var segments []topology.Segment
	if contacts, found := spatial.Contacts(n.metric, paths, false); found {
		for _, s := range contacts {
			segments = n.geometry.AppendLevelled(segments, wholePiece(s.Path, &n.lines.Items[s.Path]), int(s.Index))
		}
	} else {
		segments = make([]topology.Segment, 0, segmentCount)
		for id := range int32(len(paths)) {
			segments = n.geometry.AppendSegments(segments, id)
		}
	}
	splits, err := n.geometry.Crossings(segments, budget)
	if err != nil {
		return nil, err
	}
	var ends *topology.Layout // seldom needed
	splits = n.geometry.WithoutOvershoots(splits, n.tolerance(nil), func(line int32, end int) int32 {
		if ends == nil {
			ends, err = n.joinAndGather(paths, false, nil, budget)
		}
		junction, _ := ends.Index.Get(n.geometry.End(line, end)).Junction()
		return ends.Leader(junction)
	})
	return splits, err
}

// keepOverpassesApart parts the levels where a file has split both roads at an overpass.
func (n *Network) keepOverpassesApart(paths [][]orb.Point) {
	overpasses := levels.Overpasses(n.metric, paths, func(i int) *levels.Profile { return n.lines.Items[i].profile() })
	for id := range int32(len(paths)) {
		for end := range 2 {
			if overpasses[n.metric.Canonical(n.geometry.End(id, end).Point)] {
				n.lines.Items[id].profile().KeepApart(end)
			}
		}
	}
}

// tolerance returns the distance within which ends are one junction. The lines
// about to be inserted, if any, give the scale in a network that was built empty.
func (n *Network) tolerance(fresh []line) float64 {
	if n.noise == 0 {
		return max(n.rules.Tolerance, n.roundingNoise(fresh))
	}
	return max(n.rules.Tolerance, n.noise)
}

// roundingNoise returns a micrometre or, if the unit is not known, a trillionth
// of about the median coordinate of some lines. One stray line cannot change a median.
func (n *Network) roundingNoise(lines []line) float64 {
	const micrometre, share = 1e-6, 1e-12
	if metres := n.lengthUnit.Metres; metres > 0 {
		return micrometre / metres
	}
	if len(lines) == 0 {
		return 0
	}
	var counts [1 << 11]int // by binary exponent
	for i := range lines {
		points := lines[i].points()
		a, b := points[0], points[len(points)-1]
		counts[math.Float64bits(max(math.Abs(a[0]), math.Abs(a[1]), math.Abs(b[0]), math.Abs(b[1])))>>52]++
	}
	exponent := uint64(0)
	for below := counts[0]; 2*below < len(lines); below += counts[exponent] {
		exponent++
	}
	return share * math.Float64frombits(exponent<<52|1<<51)
}

func countSegments(lines []line) (count int) {
	for i := range lines {
		count += len(lines[i].points()) - 1
	}
	return count
}
