package plan

import (
	"fmt"
	"iter"
	"runtime"
	"slices"
	"strconv"
	"sync"
	"sync/atomic"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/internal/report"
	"github.com/planemsf/planemsf/internal/wording"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
)

// CompareOptions say what [Compare] asks of each scenario.
type CompareOptions struct {
	// Sites, if there are any, are measured as by [MeasureAccess], with the options in Access but its Before.
	Sites  []netfile.Site
	Access AccessOptions
	// Rank is the key of the column by which [Comparison.Layer] and maps order the rows, the largest first or,
	// after a "-", the smallest. Without it new roads go by their gain for their cost, and closures by their harm.
	Rank string
	// KeepGoing gives a bad scenario an outcome with an Err. Otherwise the first one ends the comparison.
	KeepGoing bool
	// KeepShapes keeps where each scenario lies, for [Comparison.Layer] and maps.
	KeepShapes bool
}

// A Comparison has what each of some scenarios would do to a network, if it were the only one.
type Comparison struct {
	// Base is the network with no scenario, and has the name "base".
	Base Outcome
	// Outcomes are in the order of the scenarios.
	Outcomes []*Outcome

	opts     CompareOptions
	view     *network.Snapshot
	access   *Accessibility     // nil without sites
	unserved map[Status][]int32 // the sites of the base
	crs      []byte
	warnings report.Warnings
}

// An Outcome is the state of a network after one scenario.
type Outcome struct {
	// Scenario is its ID. One that is taken gets a number, as in "flood.2".
	Scenario string
	// Err says where and why the scenario is bad. The fields after it then mean nothing.
	Err error
	// Weight and Components are those of the forest, and Delta is Weight less that of the base.
	Weight, Delta float64
	Components    int
	// Closed counts the edges that it closes or deletes, and Cost is the weight of the roads that it adds or reopens.
	Closed int
	Cost   float64
	// JoinsNothing is set if a road that it adds leads to no road that was there.
	JoinsNothing bool
	// Access is zero without sites, as are the fields after it.
	Access AccessSummary
	// ExtraTravel is demand times the change in travel, over the sites that are served both before and after.
	ExtraTravel float64
	// DemandGained is that of the sites which are served only after, and DemandLost of those served only before.
	DemandGained, DemandLost float64

	name, file, doubt string
	builds, idle      bool // it has an insert, or reopens; it changes nothing
	reopens           bool // it opens a road that the base has lost
	onlyBuilds        bool // all its edits are inserts
	suspected         flaw
	loneRoad          string // its name, if the scenario has several edits
	statuses          []siteStatus
	idleSources       []string
	anyServed         bool
	shapes            *shapes // nil unless they are kept
}

// A siteStatus is that of a site for which it is not that of the base.
type siteStatus struct {
	site   int32
	status Status
}

type shapes struct {
	areas                 orb.MultiPolygon
	closedInBase          []int32
	closed, roads, others []network.Edge
}

const baseName = "base"

// Validate returns a [network.ErrBadOption] if Rank is no key. Those of access count if there are sites or sources.
func (o CompareOptions) Validate() error {
	_, err := o.rankKey()
	return err
}

// Compare judges each scenario alone, starting from n as it is. Each outcome is what [network.Network.Apply] and
// [MeasureAccess] would give, but for the rounding of travel. An undo reaches only the scenario's own edits.
//
// It edits n and takes the edits back, so nothing else may use n meanwhile, but the sequence may query it. It holds
// only a few scenarios at a time, and uses all cores.
//
// The start takes O(m log m) for m edges. A scenario then takes O(m log m) at worst, and on a typical map time in
// proportion to the edges that it touches, and to the junctions whose way to a source it changes. The worst is usual for
// sites under a scenario that both adds and removes roads, or that removes some under Reattach.
func Compare(n *network.Network, scenarios iter.Seq[netfile.Scenario], opts CompareOptions) (*Comparison, error) {
	j, err := newJudge(n, opts)
	if err != nil {
		return nil, err
	}
	c := j.Comparison
	var failed atomic.Bool
	var workers sync.WaitGroup
	tasks := make(chan func(*scratch) error, runtime.GOMAXPROCS(0))
	for range cap(tasks) {
		workers.Go(func() {
			var room scratch
			for task := range tasks {
				if task(&room) != nil {
					failed.Store(true)
				}
			}
		})
	}
	names := scenarioNames{uses: map[string]int{baseName: 1}}
	for s := range scenarios {
		o := &Outcome{Scenario: names.free(s.ID), name: s.Name, file: s.File}
		c.Outcomes = append(c.Outcomes, o)
		if o.Scenario != s.ID && o.name == "" {
			o.name = s.File // which tells apart two with one stem
		}
		rest, err := j.begin(&s, o)
		if o.fail(err) != nil {
			failed.Store(true)
		} else if rest != nil {
			tasks <- func(room *scratch) error { return o.fail(rest(room)) }
		}
		if failed.Load() && !opts.KeepGoing {
			break
		}
	}
	close(tasks)
	workers.Wait()
	if failed.Load() && !opts.KeepGoing {
		return nil, c.Outcomes[slices.IndexFunc(c.Outcomes, func(o *Outcome) bool { return o.Err != nil })].Err
	}
	if names.taken != nil {
		c.warnings.Add("numbered %s whose name was taken: %s", wording.Counted(len(names.taken), "scenario"), wording.List(names.taken))
	}
	return c, nil
}

// fail notes an error, if there is one, with its place.
func (o *Outcome) fail(err error) error {
	if err != nil {
		o.Err = fmt.Errorf("%s%w", o.place(), err)
	}
	return err
}

// place starts a message.
func (o *Outcome) place() (text string) {
	if o.file != "" {
		text = o.file + ": "
	}
	if o.Scenario != "" {
		text += "scenario " + wording.Named(o.name, strconv.Quote(o.Scenario)) + ": "
	}
	return text
}

type scenarioNames struct {
	uses  map[string]int
	taken []string
}

func (s *scenarioNames) free(id string) string {
	name := id
	for s.uses[name] > 0 && id != "" {
		s.uses[id]++
		name = id + "." + strconv.Itoa(s.uses[id])
	}
	s.uses[name] = 1
	if name != id {
		s.taken = append(s.taken, name)
	}
	return name
}
