package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"time"

	"github.com/planemsf/planemsf/internal/testkit/steinlib"
)

// A steinerRun is what connect made of one problem. Both shares are in percent.
type steinerRun struct {
	excess float64 // over the optimum
	gap    float64 // over the lower bound, if there is one
	time   time.Duration
}

// steinerSection runs the command on problems with proven optima.
func steinerSection(b *bench) error {
	if b.steiner == "" {
		b.say("Skipped the Steiner problems: name their folder with -steiner or ", steinlib.Variable, ".")
		return nil
	}
	entries, err := steinlib.List(b.steiner)
	if err != nil {
		return err
	}
	return withCommand(func(command, dir string) error {
		return b.solveSteiner(command, dir, entries[:min(len(entries), max(len(entries)/b.shrink, 1))])
	})
}

func (b *bench) solveSteiner(command, dir string, entries []steinlib.Entry) error {
	const harder = "streets, `--effort 10`"
	runs := map[string][]steinerRun{}
	b.table("Whole runs of `connect` on CSV tables of links and sites.",
		"problem", "family", "edges", "above the optimum", "proven gap", "time")
	for _, e := range entries {
		p, err := e.Read()
		if err == nil {
			err = writeSteiner(p, dir)
		}
		if err != nil {
			return err
		}
		families := []string{e.Family}
		if e.Family == "streets" {
			families = append(families, harder)
		}
		for i, family := range families {
			run, err := connectSteiner(command, dir, p, e.Optimum, []int{1, 10}[i])
			if err != nil {
				return fmt.Errorf("%s: %w", e.Name, err)
			}
			gap := fmt.Sprintf("%.2f%%", run.gap)
			if p.Prizes != nil {
				gap = ""
			}
			b.row(e.Name, family, len(p.Edges), fmt.Sprintf("%.3f%%", run.excess), gap, run.time)
			runs[family] = append(runs[family], run)
		}
	}
	b.targets()
	b.steinerTargets("streets", runs["streets"], 0.12, 0.3, 1.5)
	b.steinerTargets(harder, runs[harder], 0.03, 0.3, 1.5)
	b.steinerTargets("grids and dense graphs", slices.Concat(runs["grid"], runs["dense"]), 2, 6, 0)
	b.steinerTargets(steinlib.Prizes, runs[steinlib.Prizes], 1, 0, 0)
	return nil
}

// steinerTargets adds a row for each limit that is not 0.
func (b *bench) steinerTargets(family string, runs []steinerRun, mean, worst, gap float64) {
	if len(runs) == 0 {
		return
	}
	var excesses, gaps, most float64
	for _, run := range runs {
		excesses, gaps, most = excesses+run.excess, gaps+run.gap, max(most, run.excess)
	}
	b.atMost(family+": mean excess, %", mean, excesses/float64(len(runs)))
	if worst > 0 {
		b.atMost(family+": worst excess, %", worst, most)
	}
	if gap > 0 {
		b.atMost(family+": mean proven gap, %", gap, gaps/float64(len(runs)))
	}
}

func writeSteiner(p *steinlib.Problem, dir string) error {
	links, sites := []byte("from,to,cost\n"), []byte("node,value\n")
	for _, e := range p.Edges {
		links = fmt.Appendf(links, "%d,%d,%v\n", e.U, e.V, e.Weight)
	}
	for _, v := range p.Terminals {
		sites = fmt.Appendf(sites, "%d,\n", v)
	}
	for v, prize := range p.Prizes {
		if prize > 0 {
			sites = fmt.Appendf(sites, "%d,%v\n", v, prize)
		}
	}
	return errors.Join(os.WriteFile(filepath.Join(dir, "links.csv"), links, 0o600), os.WriteFile(filepath.Join(dir, "sites.csv"), sites, 0o600))
}

// connectSteiner solves the problem that writeSteiner left in dir.
func connectSteiner(command, dir string, p *steinlib.Problem, optimum float64, effort int) (run steinerRun, err error) {
	cmd := exec.Command(command, "connect", "links.csv", "sites.csv", "--nodes", "from,to", "--weight", "cost", "--json", "--effort", strconv.Itoa(effort))
	if cmd.Dir = dir; p.Prizes != nil {
		cmd.Args = append(cmd.Args, "--value", "value")
	}
	start := time.Now()
	out, err := cmd.Output()
	run.time = time.Since(start)
	var summary struct {
		Weight, Value float64
		LowerBound    float64 `json:"lower_bound"`
	}
	if err = errors.Join(err, json.Unmarshal(out, &summary)); err != nil {
		return run, err
	}
	cost := summary.Weight - summary.Value
	for _, prize := range p.Prizes {
		cost += prize
	}
	if cost < optimum || summary.LowerBound > optimum {
		return run, fmt.Errorf("the optimum %v is not between the bound %v and the cost %v", optimum, summary.LowerBound, cost)
	}
	run.excess, run.gap = 100*(cost/optimum-1), 100*(cost/summary.LowerBound-1)
	return run, nil
}
