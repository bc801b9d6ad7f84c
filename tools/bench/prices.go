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

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
)

// pricesSection times a price for every road, as edits and as a property of the network's file.
func pricesSection(b *bench) error {
	if b.skipsRealNetworks("the prices") {
		return nil
	}
	return withCommand(func(command, dir string) error {
		b.targets()
		err := b.timePrices(command, "Porto", filepath.Join(b.networks, "porto.geojson.gz"), dir)
		if err == nil && b.large != "" {
			err = b.timePrices(command, "Moscow", filepath.Join(b.large, "moscow.geojson.gz"), dir)
		}
		return err
	})
}

func (b *bench) timePrices(command, name, packed, dir string) error {
	roads, repriced := filepath.Join(dir, "roads.geojson"), filepath.Join(dir, "repriced.geojson")
	table, log := filepath.Join(dir, "prices.csv"), filepath.Join(dir, "prices.geojsonl")
	if err := errors.Join(unpack(packed, roads), writePrices(roads, repriced, table, log)); err != nil {
		return err
	}
	works := []commandWork{
		{"", []string{"build", repriced, "--weight=cost", "--json"}},
		{"CSV", []string{"apply", "-q", roads, table, "--json"}},
		{"JSON lines", []string{"apply", "-q", roads, log, "--json"}},
	}
	times, totals := make([]latencies, len(works)), make([]network.Summary, len(works))
	for range 2*repeats - 1 {
		for i, work := range works {
			var out []byte
			var err error
			times[i] = append(times[i], timed(func() { out, err = exec.Command(command, work.args...).Output() }))
			if err = errors.Join(err, json.Unmarshal(out, &totals[i])); err != nil {
				return fmt.Errorf("%v: %w", work.args, err)
			}
			if totals[i].Weight != totals[0].Weight {
				return fmt.Errorf("%v: the forest weighs %v, but %v in the repriced file", work.args, totals[i].Weight, totals[0].Weight)
			}
		}
	}
	for i := 1; i < len(works); i++ {
		apply, build := times[i].median(), times[0].median()
		b.atMost(sentence(name, ", ", works[i].name, ": `apply -q` in ", apply, " ÷ `build` in ", build), 1.3, ratio(apply, build))
	}
	return nil
}

// writePrices gives each road a random price: in a copy of their file, in a table, and in a log of edits.
func writePrices(roads, repriced, table, log string) error {
	n, _, err := netfile.ReadFile(roads, network.Options{Lazy: true})
	if err != nil {
		return err
	}
	var collection struct {
		Features []struct{ Properties, Geometry json.RawMessage }
	}
	if err := json.Unmarshal(succeed(os.ReadFile(roads)), &collection); err != nil {
		return err
	}
	var features [][]byte
	rows, edits, random := []byte("id,weight\n"), []byte(nil), rand.New(rand.NewPCG(1, 1))
	for i, f := range collection.Features {
		var properties map[string]json.RawMessage
		if err := json.Unmarshal(f.Properties, &properties); err != nil {
			return err
		}
		id, price := fmt.Sprint("row-", i+1), fmt.Appendf(nil, "%.2f", 1+5000*random.Float64())
		if own := properties["@id"]; own != nil {
			id = string(own)
		}
		if properties["cost"] = price; slices.Collect(n.EdgesOf(id)) != nil { // A line of no length is no road.
			rows = fmt.Appendf(rows, "%s,%s\n", id, price)
			edits = fmt.Appendf(edits, `{"op":"reweight","id":%q,"weight":%s}`+"\n", id, price)
		}
		features = append(features, fmt.Appendf(nil, `{"type":"Feature","properties":%s,"geometry":%s}`, succeed(json.Marshal(properties)), f.Geometry))
	}
	text := fmt.Appendf(nil, `{"type":"FeatureCollection","features":[%s]}`, bytes.Join(features, []byte(",\n")))
	return errors.Join(os.WriteFile(repriced, text, 0o600), os.WriteFile(table, rows, 0o600), os.WriteFile(log, edits, 0o600))
}
