package delaunay

import (
	"cmp"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/paulmach/orb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/connectivity/unionfind"
	"github.com/planemsf/planemsf/network/internal/geodesy"
)

type shape func(r *rand.Rand) orb.Point

func box(x, y, width, height float64) shape {
	return func(r *rand.Rand) orb.Point {
		return orb.Point{math.Remainder(x+width*r.Float64(), 360), y + height*r.Float64()}
	}
}

func grid(x, y, stepX, stepY float64, size int) shape {
	return func(r *rand.Rand) orb.Point {
		return orb.Point{x + stepX*float64(r.IntN(size)), y + stepY*float64(r.IntN(size))}
	}
}

func anyOf(shapes ...shape) shape {
	return func(r *rand.Rand) orb.Point { return shapes[r.IntN(len(shapes))](r) }
}

var planeShapes = map[string]shape{
	"scattered":    box(0, 0, 100, 100),
	"grid":         grid(0, 0, 1, 1, 7),
	"decimal grid": grid(500_000.1, 5e6, 0.1, 0.1, 7),
	"column":       grid(3, 0, 0, 1, 40),
	"row":          grid(0, 3, 1, 0, 40),
	"one place":    grid(1, 1, 0, 0, 1),
	"huge":         grid(0, 0, 1e99, 1e99, 7),
	"tiny":         grid(0, 0, 1e-300, 1e-300, 7),
	"all scales":   anyOf(grid(0, 0, 1e99, 1e99, 3), grid(0, 0, 1e-200, 1e-200, 3), box(0, 0, 1, 1)),
	"nearly a line": func(r *rand.Rand) orb.Point {
		x := r.Float64()
		return orb.Point{x, x / 3}
	},
	"circle": func(r *rand.Rand) orb.Point {
		sin, cos := math.Sincos(float64(r.IntN(60)) * math.Pi / 30)
		return orb.Point{cos, sin}
	},
}

var globeShapes = map[string]shape{
	"town":           box(10, 50, 0.05, 0.05),
	"country":        box(0, 40, 8, 8),
	"world":          box(-180, -90, 360, 180),
	"antimeridian":   box(179.9, -17, 0.2, 0.2),
	"north pole":     anyOf(box(-180, 89.9, 360, 0.1), box(-180, 90, 360, 0)),
	"graticule":      grid(-180, -90, 60, 30, 7),
	"fine grid":      grid(10, 60, 0.001, 0.0005, 7),
	"equator":        box(-180, 0, 360, 0),
	"meridian":       box(20, -90, 0, 180),
	"parallel":       box(0, 70, 3, 0),
	"one place":      grid(1, 1, 0, 0, 1),
	"antipodes":      anyOf(box(10, 5, 0.5, 0.5), box(-170, -5.5, 0.5, 0.5)),
	"far apart rows": anyOf(box(0, 10, 0.01, 0), box(0, 60, 0, 0.01), box(80, 40, 0.01, 0.01)),
}

func draw(s shape, seed uint64) []orb.Point {
	r := rand.New(rand.NewPCG(seed, 0))
	points := make([]orb.Point, seed%5+uint64(r.IntN(2)*r.IntN(70)))
	for i := range points {
		points[i] = s(r)
	}
	return points
}

// treeLengths returns those of Kruskal's tree, ascending.
func treeLengths(metric geodesy.Metric, points []orb.Point, links []Link) (lengths []float64) {
	all := make([]measured, len(links))
	for i, l := range links {
		all[i] = measured{l, metric.Distance(points[l[0]], points[l[1]])}
	}
	slices.SortFunc(all, func(a, b measured) int { return cmp.Compare(a.length, b.length) })
	joined := unionfind.New(len(points))
	for _, l := range all {
		if u, v := int(l.Link[0]), int(l.Link[1]); joined.Find(u) != joined.Find(v) {
			joined.Union(u, v)
			lengths = append(lengths, l.length)
		}
	}
	return lengths
}

func requireExactTree(t *testing.T, metric geodesy.Metric, points []orb.Point) {
	t.Helper()
	var pairs []Link
	for u := range int32(len(points)) {
		for v := range u {
			pairs = append(pairs, Link{v, u})
		}
	}
	links := Links(metric, points)
	require.LessOrEqual(t, len(links), 4*len(points))
	want, got := treeLengths(metric, points, pairs), treeLengths(metric, points, links)
	require.Len(t, got, len(want))
	for i := range want {
		slack := 1e-15 * want[i]
		if metric != geodesy.Planar {
			slack = 1e-9*want[i] + 1e-8
		}
		require.InDelta(t, want[i], got[i], slack, "%v", points)
	}
}

func TestLinksHoldTheTreeOfAllPairs(t *testing.T) {
	try := func(prefix string, metric geodesy.Metric, shapes map[string]shape) {
		for name, s := range shapes {
			t.Run(prefix+name, func(t *testing.T) {
				for seed := range uint64(40) {
					requireExactTree(t, metric, draw(s, seed))
				}
			})
		}
	}
	try("plane/", geodesy.Planar, planeShapes)
	try("globe/", geodesy.LonLat, globeShapes)
	try("mercator/", geodesy.WebMercator, map[string]shape{"world": grid(-2e7, -2e7, 4e4, 4e4, 1000), "town": grid(1e6, 8e6, 10, 10, 30)})
}

// Two short rows of points face each other across a continent. Which pair is the
// nearest depends on the direction of the geodesic, which the sphere has wrong.
func TestLongLinksAreChosenOnTheEllipsoid(t *testing.T) {
	a, b := orb.Point{0, -40}, orb.Point{70, 40}
	var points []orb.Point
	for _, ends := range [][2]orb.Point{{a, b}, {b, a}} {
		p, far := ends[0], ends[1]
		slope := func(dx, dy float64) float64 {
			return geodesy.LonLat.Distance(orb.Point{p[0] + dx, p[1] + dy}, far) - geodesy.LonLat.Distance(orb.Point{p[0] - dx, p[1] - dy}, far)
		}
		east, north := slope(0.01, 0), slope(0, 0.01)
		for i := -20.0; i <= 20; i++ {
			step := i * 0.02 / math.Hypot(east, north)
			points = append(points, orb.Point{p[0] + step*north + i*i*1e-5*math.Copysign(1, east), p[1] - step*east})
		}
	}
	exact := treeLengths(geodesy.LonLat, points, Links(geodesy.LonLat, points))
	sphere := treeLengths(geodesy.LonLat, points, onSphere(geodesy.LonLat, points))
	assert.Less(t, slices.Max(exact), slices.Max(sphere))
	requireExactTree(t, geodesy.LonLat, points)
}

func TestTrianglesHaveEmptyCircles(t *testing.T) {
	for name, s := range planeShapes {
		for seed := range uint64(10) {
			points := draw(s, seed)
			slices.SortFunc(points, geodesy.Planar.Compare)
			m := mesh{points: slices.Compact(points)}
			if len(m.points) < 2 {
				continue
			}
			m.triangulate(0, int32(len(m.points)))
			for d := range dart(len(m.darts)) {
				if m.darts[d].tail == none {
					continue
				}
				apex := m.head(m.nextLeft(d))
				for _, p := range m.points {
					if m.isLeft(apex, d) {
						require.False(t, m.inCircle(m.tail(d), m.head(d), apex, p), name)
					} else {
						require.False(t, m.isLeft(p, d), "%s: a face that is no triangle must be the outside", name)
					}
				}
			}
		}
	}
}

func TestPredicatesAgreeWithFractions(t *testing.T) {
	minus := func(a, b float64) *big.Rat {
		return new(big.Rat).Sub(new(big.Rat).SetFloat64(a), new(big.Rat).SetFloat64(b))
	}
	times := func(a, b *big.Rat) *big.Rat { return new(big.Rat).Mul(a, b) }
	cross := func(a, b, o orb.Point) *big.Rat {
		return new(big.Rat).Sub(times(minus(a[0], o[0]), minus(b[1], o[1])), times(minus(a[1], o[1]), minus(b[0], o[0])))
	}
	var e predicates
	for name, s := range planeShapes {
		r := rand.New(rand.NewPCG(1, 2))
		for range 200 {
			p, d, sum := [3]orb.Point{s(r), s(r), s(r)}, s(r), new(big.Rat)
			for i := range p {
				dx, dy := minus(p[i][0], d[0]), minus(p[i][1], d[1])
				sum.Add(sum, times(new(big.Rat).Add(times(dx, dx), times(dy, dy)), cross(p[(i+1)%3], p[(i+2)%3], d)))
			}
			require.Equal(t, cross(p[0], p[1], p[2]).Sign(), e.side(p[0], p[1], p[2]), name)
			require.Equal(t, sum.Sign() > 0, e.inCircle(p[0], p[1], p[2], d), name)
		}
	}
}
