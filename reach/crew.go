package reach

import (
	"runtime"

	"github.com/planemsf/planemsf/internal/parallel"
)

// table is the forest of the structures that hold many trees.
type table = forest[uint16]

// lineTrees is how many trees share a cache line of a table's row.
const lineTrees = 32

// strideFor pads a row to whole cache lines. Their number is odd, or a column
// would fall into only a few sets of the cache.
func strideFor(trees int) int {
	if trees == 0 {
		return 0
	}
	return ((trees+lineTrees-1)/lineTrees | 1) * lineTrees
}

// soloCells is the size of a job that is not worth waking another core for.
const soloCells = 1 << 16

// A crew shares out work on trees. A task is the trees of one cache line, so no
// two cores write to the same line.
type crew struct {
	scratch []scratch
	tasks   []task
	cells   int
}

type task struct {
	table  *table
	lo, hi int
}

// add lists the trees lo..hi-1 of a table for the next run.
func (c *crew) add(t *table, lo, hi int) {
	c.cells += (hi - lo) * t.graph.vertices()
	for lo < hi {
		next := min(hi, (lo/lineTrees+1)*lineTrees)
		c.tasks = append(c.tasks, task{t, lo, next})
		lo = next
	}
}

func (c *crew) addWhole(tables ...*table) {
	for _, t := range tables {
		c.add(t, 0, len(t.shapes))
	}
}

// A job is work on the trees lo..hi-1 of a table.
type job func(t *table, lo, hi int, s *scratch)

// These are made once, as a method value of a generic type is an allocation.
var plantTrees, repairTrees, shortenTrees job = (*table).plant, (*table).repair, (*table).shorten

// run does a job on all trees listed. It allocates only to start other cores.
func (c *crew) run(work job) {
	workers := 1
	if c.cells > soloCells {
		workers = runtime.GOMAXPROCS(0)
	}
	if len(c.scratch) < workers {
		c.scratch = make([]scratch, workers)
	}
	if workers == 1 {
		for _, t := range c.tasks {
			work(t.table, t.lo, t.hi, &c.scratch[0])
		}
	} else {
		parallel.Tasks(len(c.tasks), workers, func(worker, i int) {
			work(c.tasks[i].table, c.tasks[i].lo, c.tasks[i].hi, &c.scratch[worker])
		})
	}
	c.tasks, c.cells = c.tasks[:0], 0
}

// remove deletes arcs from a graph and repairs the tables that are built on it.
func (c *crew) remove(g *digraph, arcs [][2]int, tables []*table) error {
	if err := g.remove(arcs); err != nil || len(g.removed[Out]) == 0 {
		return err
	}
	for _, t := range tables {
		t.fitTallies()
	}
	c.addWhole(tables...)
	c.run(repairTrees)
	return nil
}
