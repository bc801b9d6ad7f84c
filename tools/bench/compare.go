package main

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"time"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/connectivity/unionfind"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
	"github.com/planemsf/planemsf/network/plan"
)

// compareSection times plan.Compare beside other ways to the same rows, and the whole command.
func compareSection(b *bench) error {
	if b.skipsRealNetworks("comparing") {
		return nil
	}
	porto, err := b.realFile("porto.geojson")
	if err != nil {
		return err
	}
	if err := b.compareOn("Porto", porto, network.Options{}); err != nil {
		return err
	}
	if b.large != "" {
		moscow, err := unzip(filepath.Join(b.large, "moscow.geojson.gz"))
		if err == nil {
			err = b.compareOn("Moscow", moscow, network.Options{CRS: network.Planar})
		}
		if err != nil {
			return err
		}
	}
	return withCommand(func(command, dir string) error { return b.timeCompareCommand(command, dir, porto) })
}

func (b *bench) compareOn(name string, text []byte, opts network.Options) error {
	n, _, err := netfile.Read(bytes.NewReader(text), opts)
	if err != nil {
		return err
	}
	rival := newRivals(n)
	return cmp.Or(b.compareClosures(name, rival), b.compareSites(name, rival))
}

// rivals hold a network in the form that suits the plain ways. They are handed the numbers of
// the edges to close, and add up without care for rounding, while Compare looks up ids and adds exactly.
type rivals struct {
	n        *network.Network
	edges    []network.Edge
	vertices int
	closed   []bool
	sorted   []plainEdge // all, the lightest first
	unused   []plainEdge // likewise, with their ends in preorder
	above    []plainEdge // the forest edge over each vertex, in preorder, from its parent u
	piece    []int32
	byID     map[string]int32 // for one column, which the target leaves out
}

type plainEdge struct {
	u, v, edge int32
	weight     float64
}

func newRivals(n *network.Network) *rivals {
	r := &rivals{n: n, edges: slices.Collect(n.Edges()), byID: map[string]int32{}}
	for i, e := range r.edges {
		r.byID[e.ID.String()] = int32(i)
		r.sorted, r.vertices = append(r.sorted, plainEdge{int32(e.From), int32(e.To), int32(i), e.Weight}), max(r.vertices, int(e.From)+1, int(e.To)+1)
	}
	slices.SortStableFunc(r.sorted, func(a, b plainEdge) int { return cmp.Compare(a.weight, b.weight) })
	inForest := make([][]plainEdge, r.vertices)
	for _, e := range r.sorted {
		if r.edges[e.edge].InForest {
			inForest[e.u], inForest[e.v] = append(inForest[e.u], e), append(inForest[e.v], plainEdge{e.v, e.u, e.edge, e.weight})
		}
	}
	place, noEdge := slices.Repeat([]int32{-1}, r.vertices), int32(len(r.edges))
	for root := range int32(r.vertices) {
		for stack := []plainEdge{{root, root, noEdge, 0}}; len(stack) > 0; {
			e := stack[len(stack)-1]
			if stack = stack[:len(stack)-1]; place[e.v] < 0 {
				place[e.v] = int32(len(r.above))
				r.above, stack = append(r.above, plainEdge{place[e.u], place[e.v], e.edge, e.weight}), append(stack, inForest[e.v]...)
			}
		}
	}
	for _, e := range r.sorted {
		if !r.edges[e.edge].InForest {
			r.unused = append(r.unused, plainEdge{place[e.u], place[e.v], e.edge, e.weight})
		}
	}
	r.closed, r.piece = append(make([]bool, noEdge), true), make([]int32, r.vertices)
	return r
}

func (r *rivals) mark(edges []int, closed bool) {
	for _, i := range edges {
		r.closed[i] = closed
	}
}

func (r *rivals) kruskal() (weight float64) {
	parts := unionfind.New(r.vertices)
	for _, e := range r.sorted {
		if !r.closed[e.edge] && parts.Union(int(e.u), int(e.v)) {
			weight += e.weight
		}
	}
	return weight
}

// scan labels the pieces into which the closures cut the forest, and runs Kruskal on the unused edges alone.
func (r *rivals) scan() float64 {
	weight, pieces := r.n.Weight(), int32(0)
	for v := range r.above {
		if e := &r.above[v]; r.closed[e.edge] {
			r.piece[v], pieces, weight = pieces, pieces+1, weight-e.weight
		} else {
			r.piece[v] = r.piece[e.u]
		}
	}
	parts := unionfind.New(int(pieces))
	for _, e := range r.unused {
		if u, v := r.piece[e.u], r.piece[e.v]; u != v && !r.closed[e.edge] && parts.Union(int(u), int(v)) {
			weight += e.weight
		}
	}
	return weight
}

func (r *rivals) editAndRollBack(s netfile.Scenario) float64 {
	mark := r.n.Mark()
	for _, e := range s.Edits {
		succeed(r.n.Apply(e))
	}
	defer func() { succeed(0, r.n.RollBack(mark)) }()
	return r.n.Weight()
}

// closures returns scenarios that each delete k random edges, and the numbers of those.
func (r *rivals) closures(random *rand.Rand, count, k int) (scenarios []netfile.Scenario, edges [][]int) {
	for i := range count {
		s, picked := netfile.Scenario{ID: fmt.Sprint(i)}, []int(nil)
		for len(picked) < k {
			if edge := random.IntN(len(r.edges)); !r.closed[edge] {
				r.closed[edge], picked = true, append(picked, edge)
				s.Edits = append(s.Edits, network.Edit{Op: network.OpDelete, Feature: network.Feature{ID: r.edges[edge].ID.String()}})
			}
		}
		r.mark(picked, false)
		scenarios, edges = append(scenarios, s), append(edges, picked)
	}
	return scenarios, edges
}

// timeCompare returns the time of each scenario. As for the rivals, what is done once is left out: the
// clock starts after some have been judged, and then counts those that are still under way too.
func timeCompare(n *network.Network, scenarios []netfile.Scenario, opts plan.CompareOptions) (time.Duration, []*plan.Outcome) {
	var start time.Time
	warming := min(8*runtime.GOMAXPROCS(0), len(scenarios))
	runtime.GC()
	c := succeed(plan.Compare(n, func(yield func(netfile.Scenario) bool) {
		for _, s := range scenarios[len(scenarios)-warming:] {
			s.ID += " first"
			yield(s)
		}
		time.Sleep(time.Second / 4)
		start = time.Now()
		slices.Values(scenarios)(yield)
	}, opts))
	return time.Since(start) / time.Duration(len(scenarios)), c.Outcomes[warming:]
}

func (b *bench) compareClosures(name string, r *rivals) error {
	b.table(sentence(name, ", ", len(r.edges), " edges: the time to close k random edges and go back. Only `Compare` uses more than one core."),
		"k", "`Compare`", "on one core", "edits and `RollBack`", "Kruskal on presorted edges", "a scan", "the scan, from ids", "`Compare` ÷ the best, wanted ≤ 1")
	random := seeded()
	for _, k := range []int{1, 10, 100, 1000, len(r.edges) / 20} {
		scenarios, edges := r.closures(random, b.scaled(min(max(400_000/k, 40), 2000)), k)
		var times [6]latencies
		for range max(repeats/b.shrink, 1) {
			took, outcomes := timeCompare(r.n, scenarios, plan.CompareOptions{})
			cores := runtime.GOMAXPROCS(1)
			alone, _ := timeCompare(r.n, scenarios, plan.CompareOptions{})
			runtime.GOMAXPROCS(cores)
			times[0], times[1] = append(times[0], took), append(times[1], alone)
			for way, weigh := range []func(i int) float64{
				func(i int) float64 { return r.editAndRollBack(scenarios[i]) }, func(int) float64 { return r.kruskal() }, func(int) float64 { return r.scan() },
				func(i int) float64 {
					for k := range scenarios[i].Edits {
						r.closed[r.byID[scenarios[i].Edits[k].Feature.ID]] = true
					}
					return r.scan()
				},
			} {
				var each latencies
				for i := 0; i < len(scenarios) && each.mean()*time.Duration(i) < time.Second/5; i++ {
					var weight float64
					each.time(func() {
						r.mark(edges[i], true)
						weight = weigh(i)
						r.mark(edges[i], false)
					})
					if want := outcomes[i].Weight; math.Abs(weight-want) > 1e-9*want {
						return fmt.Errorf("without %d edges Compare finds %v, and rival %d finds %v", k, want, way+1, weight)
					}
				}
				times[2+way] = append(times[2+way], each.mean())
			}
		}
		b.row(k, times[0].median(), times[1].median(), times[2].median(), times[3].median(), times[4].median(), times[5].median(),
			ratio(times[0].median(), min(times[2].median(), times[3].median(), times[4].median())))
	}
	return nil
}

// compareSites has as its rival the search alone, on a graph that is ready, with no sites to attach or add up.
func (b *bench) compareSites(name string, r *rivals) error {
	random, opts := seeded(), plan.CompareOptions{}
	opts.Sites, opts.Access.Sources.Layer = r.sites(random, b.scaled(10_000)), r.sites(random, 20)
	search, count := r.newSearch(random, len(opts.Access.Sources.Layer)), b.scaled(1000)
	one, _ := r.closures(random, count, 1)
	ten, _ := r.closures(random, count, 10)
	b.table(sentence(name, ", with ", len(opts.Sites), " sites and 20 sources: the time of one scenario."),
		"scenario", "`Compare`", "on one core", "a fresh search", "edits and `MeasureAccess`", "search ÷ `Compare`, wanted ≥ 10")
	for kind, scenarios := range [][]netfile.Scenario{one, ten, r.newRoads(random, count)} {
		var times [4]latencies
		for i := range max(repeats/b.shrink, 1) {
			took, outcomes := timeCompare(r.n, scenarios, opts)
			cores := runtime.GOMAXPROCS(1)
			alone, _ := timeCompare(r.n, scenarios, opts)
			runtime.GOMAXPROCS(cores)
			times[0], times[1] = append(times[0], took), append(times[1], alone)
			times[2].timeAlone(search)
			var fresh *plan.Accessibility
			mark := r.n.Mark()
			times[3].timeAlone(func() {
				for _, e := range scenarios[i].Edits {
					succeed(r.n.Apply(e))
				}
				fresh = succeed(plan.MeasureAccess(r.n, opts.Sites, opts.Access))
			})
			if got, want := outcomes[i].Access.MeanTravel, fresh.Summary.MeanTravel; r.n.RollBack(mark) != nil || math.Abs(got-want) > 1e-12*want {
				return fmt.Errorf("the mean travel is %v by Compare, and %v afresh", got, want)
			}
		}
		b.row([]string{"1 edge closed", "10 edges closed", "a new road"}[kind], times[0].median(), times[1].median(), times[2].median(), times[3].median(),
			ratio(times[2].median(), times[0].median()))
	}
	return nil
}

func (r *rivals) somewhere(random *rand.Rand) orb.Point {
	line := r.edges[random.IntN(len(r.edges))].Span.LineString()
	return line[random.IntN(len(line))]
}

// span returns about a hundredth of the width of the network, in its coordinates.
func (r *rivals) span(random *rand.Rand) float64 {
	xs := make([]float64, 1000)
	for i := range xs {
		xs[i] = r.somewhere(random)[0]
	}
	return (slices.Max(xs) - slices.Min(xs)) / 100
}

func (r *rivals) sites(random *rand.Rand, count int) (sites []netfile.Site) {
	off := r.span(random) / 4
	for i := range count {
		p := r.somewhere(random)
		sites = append(sites, netfile.Site{ID: fmt.Sprint(i), Point: orb.Point{p[0] + off*(random.Float64()-0.5), p[1] + off*(random.Float64()-0.5)}})
	}
	return sites
}

// newRoads each join two positions of roads, up to a twentieth of the network's width apart, and most often split both.
func (r *rivals) newRoads(random *rand.Rand, count int) (scenarios []netfile.Scenario) {
	for reach := 5 * r.span(random); len(scenarios) < count; {
		if a, b := r.somewhere(random), r.somewhere(random); a != b && math.Hypot(a[0]-b[0], a[1]-b[1]) < reach {
			road := network.Feature{ID: "proposed", Lines: []network.Line{{Points: orb.LineString{a, b}}}}
			scenarios = append(scenarios, netfile.Scenario{ID: fmt.Sprint(len(scenarios)), Edits: []network.Edit{{Op: network.OpInsert, Feature: road}}})
		}
	}
	return scenarios
}

// newSearch returns Dijkstra's algorithm from some random junctions, with a binary heap.
func (r *rivals) newSearch(random *rand.Rand, sources int) func() {
	var arcs []plainEdge
	for _, e := range r.sorted {
		arcs = append(arcs, e, plainEdge{e.v, e.u, e.edge, e.weight})
	}
	slices.SortFunc(arcs, func(a, b plainEdge) int { return int(a.u - b.u) })
	ends, distance := make([]int32, r.vertices+1), make([]float64, r.vertices)
	for i, arc := range arcs {
		ends[arc.u+1] = int32(i + 1)
	}
	var heap plainHeap
	offer := func(v int32, d float64) {
		if d < distance[v] {
			distance[v] = d
			heap.push(heapEntry{d, v})
		}
	}
	return func() {
		for v := range distance {
			distance[v] = math.Inf(1)
		}
		for range sources {
			offer(arcs[random.IntN(len(arcs))].u, 0)
		}
		for len(heap) > 0 {
			if next := heap.pop(); next.distance == distance[next.vertex] {
				for _, arc := range arcs[ends[next.vertex]:ends[next.vertex+1]] {
					offer(arc.v, next.distance+arc.weight)
				}
			}
		}
	}
}

type heapEntry struct {
	distance float64
	vertex   int32
}

type plainHeap []heapEntry

func (h *plainHeap) push(e heapEntry) {
	*h = append(*h, e)
	for heap, i := *h, len(*h)-1; heap[i].distance < heap[(i-1)/2].distance; i = (i - 1) / 2 {
		heap[i], heap[(i-1)/2] = heap[(i-1)/2], heap[i]
	}
}

func (h *plainHeap) pop() heapEntry {
	heap := *h
	least, last, hole := heap[0], len(heap)-1, 0
	for child := 1; child < last; hole, child = child, 2*child+1 {
		if child+1 < last && heap[child+1].distance < heap[child].distance {
			child++
		}
		if heap[last].distance <= heap[child].distance {
			break
		}
		heap[hole] = heap[child]
	}
	heap[hole], *h = heap[last], heap[:last]
	return least
}

func (b *bench) timeCompareCommand(command, dir string, porto []byte) error {
	const roads = 40
	n, random, count := readNetwork(porto), seeded(), b.scaled(1000)
	var ids []string
	for e := range n.Edges() {
		ids = append(ids, e.ID.Feature)
	}
	slices.Sort(ids)
	ids = slices.Compact(ids)
	err := errors.Join(os.WriteFile(filepath.Join(dir, "porto.geojson"), porto, 0o600),
		os.WriteFile(filepath.Join(dir, "homes.csv"), sitesBesideRoads(n, random, b.scaled(10_000)), 0o600),
		os.WriteFile(filepath.Join(dir, "clinics.csv"), sitesBesideRoads(n, random, 20), 0o600))
	table, inFiles := []byte("event,op,id\n"), []string{"compare", "porto.geojson"}
	for i := range count {
		var edits []byte
		for _, road := range random.Perm(len(ids))[:roads] {
			table, edits = fmt.Appendf(table, "%d,delete,%s\n", i, ids[road]), fmt.Appendf(edits, "{\"op\":\"delete\",\"id\":%q}\n", ids[road])
		}
		inFiles = append(inFiles, fmt.Sprint(i, ".json"))
		err = errors.Join(err, os.WriteFile(filepath.Join(dir, inFiles[len(inFiles)-1]), edits, 0o600))
	}
	if err = errors.Join(err, os.WriteFile(filepath.Join(dir, "events.csv"), table, 0o600)); err != nil {
		return err
	}
	inTable := []string{"compare", "porto.geojson", "--each", "events.csv", "--by", "event"}
	withSites := slices.Concat(inTable, []string{"--sites", "homes.csv", "--sources", "clinics.csv"})
	times, totals, err := timeInTurn(command, dir, [][]string{{"build", "porto.geojson"}, inTable, inFiles, withSites}, max(9/b.shrink, 1))
	if err != nil {
		return err
	}
	if totals[1].Weight != totals[2].Weight || totals[1].Weight == totals[0].Weight {
		return fmt.Errorf("the last scenario weighs %v from the table and %v from its file", totals[1].Weight, totals[2].Weight)
	}
	b.table(sentence("Whole commands on Porto, for ", count, " scenarios that each delete ", roads, " roads."), "`planemsf`", "time")
	for i, name := range []string{"`build`", "`compare --each --by`", "`compare`, a file for each", "`compare --each --by --sites`"} {
		b.row(name, times[i])
	}
	b.targets()
	b.atMost("`compare --each --by` ÷ `build`", 2.5, ratio(times[1], times[0]))
	b.atMost("`compare` of files ÷ `build`", 2.5, ratio(times[2], times[0]))
	return nil
}
