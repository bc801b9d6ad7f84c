package main

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"

	"github.com/paulmach/orb/geojson"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
)

const tiles = 10

// loadSection times the way from a file to its first edit, in the library
// beside orb's parser, and in the command for Porto and ten Portos.
func loadSection(b *bench) error {
	if b.skipsRealNetworks("loading") {
		return nil
	}
	return withCommand(b.timeLoading)
}

func (b *bench) timeLoading(command, dir string) error {
	text, edits, err := b.realLog("porto")
	if err != nil {
		return err
	}
	small, large := filepath.Join(dir, "1.geojson"), filepath.Join(dir, "10.geojson")
	if err := errors.Join(os.WriteFile(small, text, 0o600), os.WriteFile(large, tile(text), 0o600)); err != nil {
		return err
	}

	var parses, loads latencies
	for range repeats {
		parses.timeAlone(func() { succeed(geojson.UnmarshalFeatureCollection(text)) })
		loads.timeAlone(func() {
			n, _, err := netfile.ReadFile(small, network.Options{})
			succeed(succeed(n, err).Apply(edits[0]))
		})
	}
	parse, load := parses.median(), loads.median()
	b.table(sentence("From file to first edit. orb takes ", parse, " to parse Porto, and `netfile.ReadFile` with one edit ", load, "."),
		"`planemsf apply` on", "file, MB", "time", "peak memory, MB")
	var runs [2]commandRuns
	for range repeats {
		for i, path := range []string{small, large} {
			if err := runs[i].toFirstEdit(command, path, edits[0].Feature.ID); err != nil {
				return err
			}
		}
	}
	for i, name := range []string{"Porto", "ten copies of Porto, side by side"} {
		b.row(name, ratio(runs[i].size, 1e6), runs[i].times.median(), ratio(runs[i].peak, 1e6))
	}
	b.targets()
	b.atMost("Porto to first edit ÷ orb's parsing", 0.5, ratio(load, parse))
	b.atMost("ten copies ÷ Porto, time", 12, ratio(runs[1].times.median(), runs[0].times.median()))
	if runs[1].peak > 0 {
		b.atMost("ten copies, peak memory ÷ file", 8, ratio(runs[1].peak, runs[1].size))
	}
	return nil
}

// tile repeats Porto's features, each copy further west and with ids of its own.
// Its longitudes all begin with -8.
func tile(porto []byte) []byte {
	start, end := bytes.IndexByte(porto, '[')+1, bytes.LastIndexByte(porto, ']')
	copies := [][]byte{porto[start:end]}
	for i := 1; i < tiles; i++ {
		shift := strings.NewReplacer("[-8.", fmt.Sprintf("[-%d.", i-1+i/9), `"@id":`, fmt.Sprintf(`"@id":%d`, i))
		copies = append(copies, []byte(shift.Replace(string(copies[0]))))
	}
	return bytes.Join([][]byte{porto[:start], bytes.Join(copies, []byte(",")), porto[end:]}, nil)
}

type commandRuns struct {
	size, peak int // bytes; the highest peak, or 0 where the system does not tell
	times      latencies
}

// toFirstEdit adds one run.
func (r *commandRuns) toFirstEdit(command, path, id string) error {
	info, err := os.Stat(path)
	if err != nil {
		return err
	}
	r.size = int(info.Size())
	cmd := exec.Command(command, "apply", path, "-", "--json")
	edits, answers := succeed(cmd.StdinPipe()), succeed(cmd.StdoutPipe())
	r.times.time(func() {
		if err = cmd.Start(); err == nil {
			_, _ = fmt.Fprintf(edits, "{\"op\":\"delete\",\"id\":%q}\n", id)
			_, err = bufio.NewReader(answers).ReadString('\n')
		}
	})
	if cmd.Process == nil {
		return err
	}
	r.peak = max(r.peak, peakResident(cmd.Process.Pid))
	return errors.Join(err, edits.Close(), cmd.Wait())
}

var highWaterMark = regexp.MustCompile(`VmHWM:\s*(\d+) kB`)

// peakResident asks Linux. The figure from wait(2) would not do: it counts
// what this process had when it forked.
func peakResident(pid int) int {
	status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", pid))
	match := highWaterMark.FindSubmatch(status)
	if match == nil {
		return 0
	}
	return succeed(strconv.Atoi(string(match[1]))) * 1024
}
