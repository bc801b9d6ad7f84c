package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/planemsf/planemsf/network/plan"
)

// budgetSection measures connect with a budget, with phases and with protection, beside the plain command.
func budgetSection(b *bench) error {
	if b.skipsRealNetworks("budgets") {
		return nil
	}
	return withCommand(func(command, dir string) error {
		b.table("Each time is divided by that of plain `connect`. A gap is proven, and is the widest of its runs.",
			"roads", "sites", "plain", "one budget", "gap", "three phases", "gap", "protection", "gap")
		err := b.timeRuralBudgets(command)
		for _, city := range []struct {
			name           string
			sites, sources int
		}{{"monaco", 100, 1}, {"cambridge_streets", 500, 3}, {"porto", 200, 1}, {"porto", 10_000, 20}} {
			err = errors.Join(err, b.timeCityBudgets(command, dir, city.name, b.scaled(city.sites), city.sources))
		}
		return err
	})
}

func (b *bench) timeRuralBudgets(command string) error {
	if b.rural == "" {
		return nil
	}
	var expected struct{ Budget []struct{ Args []string } }
	text, err := os.ReadFile(filepath.Join(b.rural, "expected.json"))
	if err = errors.Join(err, json.Unmarshal(text, &expected)); err != nil {
		return err
	}
	args := expected.Budget[0].Args
	return b.timeBudgets(command, b.rural, "Ladakh", args[:slices.Index(args, "--budget")], "TOT_POPULA>=1500")
}

// timeCityBudgets gives each site from 1 to 100 people, and protects a tenth of them.
func (b *bench) timeCityBudgets(command, dir, name string, sites, sources int) error {
	text, err := b.realFile(name + ".geojson")
	if err != nil {
		return err
	}
	n, r := readNetwork(text), seeded()
	homes := []byte("lon,lat,people\n")
	for _, row := range bytes.Fields(sitesBesideRoads(n, r, sites))[1:] {
		homes = fmt.Appendf(homes, "%s,%d\n", row, 1+r.IntN(100))
	}
	err = errors.Join(os.WriteFile(filepath.Join(dir, "roads.geojson"), text, 0o600), os.WriteFile(filepath.Join(dir, "homes.csv"), homes, 0o600),
		os.WriteFile(filepath.Join(dir, "sources.csv"), sitesBesideRoads(n, r, sources), 0o600))
	if err != nil {
		return err
	}
	args := strings.Fields("connect roads.geojson homes.csv --sources sources.csv --demand people --attach-main")
	return b.timeBudgets(command, dir, name, args, "people>90")
}

// timeBudgets takes budgets of a tenth, a quarter and a half of what it costs to join all sites.
func (b *bench) timeBudgets(command, dir, name string, plain []string, protected string) error {
	_, whole, err := timeInTurn(command, dir, [][]string{plain}, 1)
	if err != nil {
		return err
	}
	lines, budgets := [][]string{plain}, []string(nil)
	for _, share := range []float64{0.1, 0.25, 0.5} {
		budgets = append(budgets, fmt.Sprintf("%.0f", share*whole[0].Weight))
	}
	for _, budget := range append(budgets, strings.Join(budgets, ",")) {
		lines = append(lines, append(slices.Clip(plain), "--budget", budget))
	}
	times, totals, err := timeInTurn(command, dir, append(lines, append(slices.Clip(plain), "--protect", protected)), max(3/b.shrink, 1))
	if err != nil {
		return err
	}
	multiple := func(t time.Duration) string { return show(ratio(t, times[0])) + "×" }
	b.row(name, whole[0].Sites, times[0], multiple(slices.Max(times[1:4])), widestGap(slices.Concat(totals[1].Phases, totals[2].Phases, totals[3].Phases)),
		multiple(times[4]), widestGap(totals[4].Phases), multiple(times[5]), fmt.Sprintf("%.2f%%", 100*(totals[5].Weight/totals[5].LowerBound-1)))
	return nil
}

func widestGap(phases []plan.Phase) string {
	var widest float64
	for _, p := range phases {
		if p.DemandBound > 0 {
			widest = max(widest, 1-p.DemandServed/p.DemandBound)
		}
	}
	return fmt.Sprintf("%.2f%%", 100*widest)
}
