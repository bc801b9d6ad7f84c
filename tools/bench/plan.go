package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"time"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/plan"
)

// planTotals is what a section checks in a command's summary.
type planTotals struct {
	Bridges, Sites int
	Sources        int
	Weight         float64
	MeanTravel     float64 `json:"mean_travel"`
	LowerBound     float64 `json:"lower_bound"`
	Phases         []plan.Phase
}

// planSection times whole runs of access, critical and connect beside build, on Porto.
func planSection(b *bench) error {
	if b.skipsRealNetworks("planning") {
		return nil
	}
	return withCommand(b.timePlanning)
}

func (b *bench) timePlanning(command, dir string) error {
	text, err := b.realFile("porto.geojson")
	if err != nil {
		return err
	}
	const clinics = 20
	n, r, sites, homes := readNetwork(text), seeded(), b.scaled(1000), b.scaled(10_000)
	err = errors.Join(os.WriteFile(filepath.Join(dir, "porto.geojson"), text, 0o600),
		os.WriteFile(filepath.Join(dir, "sites.csv"), sitesBesideRoads(n, r, sites), 0o600),
		os.WriteFile(filepath.Join(dir, "homes.csv"), sitesBesideRoads(n, r, homes), 0o600),
		os.WriteFile(filepath.Join(dir, "clinics.csv"), sitesBesideRoads(n, r, clinics), 0o600))
	if err != nil {
		return err
	}

	lines := [][]string{
		{"build", "porto.geojson"},
		{"critical", "porto.geojson", "--top", "5"},
		{"connect", "porto.geojson", "sites.csv"},
		{"build", "porto.geojson", "--all", "-o", "out.geojson"},
		{"critical", "porto.geojson", "--top", "5", "-o", "out.geojson"},
		{"critical", "porto.geojson", "--top", "5", "--detours"},
		{"critical", "porto.geojson", "--top", "5", "--sites", "sites.csv"},
		{"access", "porto.geojson", "homes.csv", "--sources", "clinics.csv", "--top", "5"},
		{"critical", "porto.geojson", "--top", "5", "--sites", "homes.csv", "--sources", "clinics.csv", "--extra-travel"},
	}
	times, totals, err := timeInTurn(command, dir, lines, max(5/b.shrink, 1))
	if err != nil {
		return err
	}
	if bridges := countBridges(n); totals[1].Bridges != bridges {
		return fmt.Errorf("critical finds %d bridges, but WhatIf %d", totals[1].Bridges, bridges)
	}
	if joined := totals[2]; joined.Sites != sites || joined.Weight <= 0 || joined.Weight >= n.Weight() {
		return fmt.Errorf("connect joins %d of %d sites with a weight of %v", joined.Sites, sites, joined.Weight)
	}
	if served := totals[7]; served.Sites != homes || served.Sources != clinics || served.MeanTravel <= 0 {
		return fmt.Errorf("access serves %d of %d sites from %d sources, at a mean of %v", served.Sites, homes, served.Sources, served.MeanTravel)
	}
	b.table("Whole commands on Porto, unzipped; the median of runs taken in turn.", "`planemsf`", "time")
	for i, name := range []string{"`build`", "`critical`", sentence("`connect`, ", sites, " sites"), "`build --all -o`", "`critical -o`",
		"`critical --detours`", sentence("`critical --sites`, ", sites, " sites"),
		sentence("`access`, ", homes, " sites and ", clinics, " sources"), "`critical --extra-travel`, the same"} {
		b.row(name, times[i])
	}
	b.targets()
	b.atMost("`critical` ÷ `build`", 2, ratio(times[1], times[0]))
	b.atMost("`critical -o` ÷ `build --all -o`", 2, ratio(times[4], times[3]))
	b.atMost("`critical --detours` ÷ `build`", 3, ratio(times[5], times[0]))
	b.atMost("`access` ÷ `build`", 3, ratio(times[7], times[0]))
	b.atMost("`critical --extra-travel` ÷ `build`", 8, ratio(times[8], times[0]))
	return nil
}

// sitesBesideRoads returns a CSV file of points up to some 50 m from random edges.
func sitesBesideRoads(n *network.Network, r *rand.Rand, count int) []byte {
	edges := slices.Collect(n.Edges())
	text := []byte("lon,lat\n")
	for range count {
		p := edges[r.IntN(len(edges))].Span.LineString()[0]
		text = fmt.Appendf(text, "%.6f,%.6f\n", p[0]+(r.Float64()-0.5)/1000, p[1]+(r.Float64()-0.5)/1000)
	}
	return text
}

// timeInTurn returns each command line's median time and its summary.
func timeInTurn(command, dir string, lines [][]string, rounds int) (medians []time.Duration, totals []planTotals, err error) {
	times, totals := make([]latencies, len(lines)), make([]planTotals, len(lines))
	liveHeap()
	for range rounds {
		for i, args := range lines {
			var out []byte
			cmd := exec.Command(command, append(args, "--json")...)
			cmd.Dir = dir
			times[i].time(func() { out, err = cmd.Output() })
			if err == nil {
				err = json.Unmarshal(out[bytes.LastIndexByte(bytes.TrimSpace(out), '\n')+1:], &totals[i])
			}
			if err != nil {
				return nil, nil, fmt.Errorf("planemsf %s: %w", args[0], err)
			}
		}
	}
	for _, t := range times {
		medians = append(medians, t.median())
	}
	return medians, totals, nil
}

func countBridges(n *network.Network) (bridges int) {
	for _, e := range slices.Collect(n.Forest()) {
		if succeed(n.WhatIf(e.ID)).Bridge {
			bridges++
		}
	}
	return bridges
}
