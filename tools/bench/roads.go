package main

import (
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
)

// skipsRealNetworks says so if the run has none.
func (b *bench) skipsRealNetworks(what string) bool {
	if b.networks == "" {
		b.say("No ", what, " measured: -networks names no folder.")
	}
	return b.networks == ""
}

// realFile returns the unzipped text of a file among the real networks.
func (b *bench) realFile(name string) ([]byte, error) {
	return unzip(filepath.Join(b.networks, name+".gz"))
}

func unzip(path string) ([]byte, error) {
	zipped, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	text, err := gzip.NewReader(bytes.NewReader(zipped))
	if err != nil {
		return nil, err
	}
	return io.ReadAll(text)
}

// realLog returns a real network's text and its edits.
func (b *bench) realLog(name string) (text []byte, edits []network.Edit, err error) {
	text, err = b.realFile(name + ".geojson")
	if err != nil {
		return nil, nil, err
	}
	log, err := b.realFile(name + ".edits.geojsonl")
	if err != nil {
		return nil, nil, err
	}
	reader := netfile.NewEditReader(bytes.NewReader(log))
	for edit, fault := range reader.All() {
		edits, err = append(edits, edit), errors.Join(err, fault)
	}
	return text, edits, errors.Join(err, reader.Err())
}

func readNetwork(text []byte) *network.Network {
	n, _, err := netfile.Read(bytes.NewReader(text), network.Options{})
	return succeed(n, err)
}

// roadsSection applies the edit logs of real networks, parsed beforehand.
func roadsSection(b *bench) error {
	if b.skipsRealNetworks("edit logs") {
		return nil
	}
	b.table("Edit logs through `network`, five times each from a fresh build.",
		slices.Concat(latencyColumns, []string{"off-plane", "gonum's Kruskal"})...)
	var speedup float64
	for _, name := range []string{"porto", "monaco", "usa_can_roads"} {
		text, edits, err := b.realLog(name)
		if err != nil {
			return err
		}
		n := readNetwork(text)
		summary, forGonum := n.Summary(), n.Graph()
		var times, gonumRuns latencies
		for range repeats {
			gonumRuns.timeAlone(func() { gonumKruskal(forGonum) })
			n = readNetwork(text)
			liveHeap()
			for _, edit := range edits {
				times.time(func() { succeed(n.Apply(edit)) })
			}
		}
		if err := n.Verify(); err != nil {
			return err
		}
		b.row(append(times.row(name), sentence(100*ratio(summary.OffPlaneEdges, summary.Edges), "%"), gonumRuns.median())...)
		if name == "porto" {
			speedup = ratio(gonumRuns.median(), times.mean())
		}
	}
	b.targets()
	b.atLeast("Porto: gonum's Kruskal ÷ edit", 1e4, speedup)
	return nil
}
