package main

import (
	"bufio"
	"errors"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"time"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
)

// commandsSection times whole commands.
func commandsSection(b *bench) error {
	if b.skipsRealNetworks("the commands") {
		return nil
	}
	return withCommand(func(command, dir string) error {
		porto := filepath.Join(dir, "porto.geojson")
		if err := unpack(filepath.Join(b.networks, "porto.geojson.gz"), porto); err != nil {
			return err
		}
		works := []commandWork{
			{"`build`, Porto", []string{"build", porto}},
			{"`build`, Porto in gzip", []string{"build", filepath.Join(b.networks, "porto.geojson.gz")}},
			{"`build -o`, Porto", []string{"build", porto, "-o", filepath.Join(dir, "forest.geojson")}},
			{"`build --junctions crossings --snap 1`, Porto", []string{"build", porto, "--junctions=crossings", "--snap=1"}},
			{"`inspect`, Porto", []string{"inspect", porto}},
			{"`apply`, Porto's whole log", []string{"apply", porto, filepath.Join(b.networks, "porto.edits.geojsonl.gz")}},
		}
		files := [][2]string{{"Porto", porto}}
		if moscow := filepath.Join(dir, "moscow.geojson"); b.large != "" {
			if err := unpack(filepath.Join(b.large, "moscow.geojson.gz"), moscow); err != nil {
				return err
			}
			works, files = append(works, commandWork{"`build`, Moscow", []string{"build", moscow, "--crs=planar"}}), append(files, [2]string{"Moscow", moscow})
		}
		if err := b.timeCommands(command, works); err != nil {
			return err
		}
		b.table("Live bytes for each edge of an editable network.", "network", "`netfile.Loader`", "`netfile.ReadFile`")
		for _, file := range files {
			b.row(file[0], bytesAnEdge(func() (*network.Network, error) {
				loader, f := netfile.NewLoader(network.Options{}), succeed(os.Open(file[1]))
				defer func() { _ = f.Close() }()
				succeed(loader.Read(f))
				return loader.Build()
			}), bytesAnEdge(func() (*network.Network, error) {
				n, _, err := netfile.ReadFile(file[1], network.Options{})
				return n, err
			}))
		}
		return nil
	})
}

func bytesAnEdge(load func() (*network.Network, error)) float64 {
	before := liveHeap()
	n := succeed(load())
	return ratio(liveHeap()-before, n.Summary().Edges)
}

type commandWork struct {
	name string
	args []string
}

func unpack(from, to string) error {
	text, err := unzip(from)
	return errors.Join(err, os.WriteFile(to, text, 0o600))
}

func (b *bench) timeCommands(command string, works []commandWork) error {
	b.table("", "command", "time", "peak memory, MB")
	for _, work := range works {
		var times, peaks latencies
		for range 2*repeats - 1 {
			took, peak, err := runCommand(command, work.args...)
			if err != nil {
				return err
			}
			times, peaks = append(times, took), append(peaks, time.Duration(peak))
		}
		b.row(work.name, times.median(), ratio(peaks.median(), 1e6))
	}
	return nil
}

// runCommand returns the time and the peak memory of a command. GNU time tells
// the second, since the figure that a child gives us counts our own memory too.
func runCommand(command string, args ...string) (took time.Duration, peakBytes int, err error) {
	var stderr strings.Builder
	cmd := exec.Command(command, args...)
	if gnuTime, err := exec.LookPath("time"); err == nil && runtime.GOOS == "linux" {
		cmd = exec.Command(gnuTime, append([]string{"--format=\n%M", command}, args...)...)
	}
	cmd.Stderr = &stderr
	if took = timed(func() { err = cmd.Run() }); err != nil {
		return 0, 0, fmt.Errorf("%s: %w: %s", cmd, err, &stderr)
	}
	text := strings.TrimSpace(stderr.String())
	kibibytes, _ := strconv.Atoi(text[strings.LastIndexByte(text, '\n')+1:]) // 0 without GNU time
	return took, kibibytes << 10, nil
}

// scaleSection builds generated street grids of a million and of ten million edges.
func scaleSection(b *bench) error {
	return withCommand(func(command, dir string) error {
		b.table("`build` on a generated street grid, with a feature for each edge.", "edges", "file, MB", "time", "peak memory, MB")
		var times [2]latencies
		for i, edges := range []int{b.scaled(1_000_000), b.scaled(10_000_000)} {
			path := filepath.Join(dir, "grid.geojsonl")
			edges, size, err := writeStreetGrid(path, edges)
			peak := 0
			for run := 0; run < 3 && err == nil; run++ {
				var took time.Duration
				took, peak, err = runCommand(command, "build", path, "--crs=planar")
				times[i] = append(times[i], took)
			}
			if err != nil {
				return err
			}
			b.row(edges, ratio(size, 1e6), times[i].median(), ratio(peak, 1e6))
		}
		b.targets()
		b.atMost("ten times the edges, time", 12, ratio(times[1].median(), times[0].median()))
		return nil
	})
}

func writeStreetGrid(path string, wanted int) (edges, size int, err error) {
	file, err := os.Create(path)
	if err != nil {
		return 0, 0, err
	}
	w, side := bufio.NewWriter(file), int(math.Sqrt(float64(wanted)/2))+1
	corner := func(x, y int) string { return fmt.Sprintf("[%d,%d]", 100*x+(x*31+y*17)%41, 100*y+(x*13+y*29)%43) }
	for i := range side * side {
		x, y := i%side, i/side
		for _, to := range [2][2]int{{x + 1, y}, {x, y + 1}} {
			if max(to[0], to[1]) < side {
				n, _ := fmt.Fprintf(w, `{"type":"Feature","id":%d,"properties":{},"geometry":{"type":"LineString","coordinates":[%s,%s]}}`+"\n",
					edges, corner(x, y), corner(to[0], to[1])) // Flush reports a fault
				edges, size = edges+1, size+n
			}
		}
	}
	return edges, size, errors.Join(w.Flush(), file.Close())
}
