// Command bench measures the library against its targets and prints the tables
// in docs. Every ratio compares two figures of one run.
//
//	go run ./tools/bench [flags] [section ...]
package main

import (
	"flag"
	"fmt"
	"io"
	"log"
	"os"
	"runtime/pprof"
	"slices"
	"strings"

	"github.com/planemsf/planemsf/internal/ds/slab"
)

// A section prints one or more tables.
type section struct {
	name string
	run  func(*bench) error
}

var sections = []section{
	{"grid", gridSection},
	{"pointers", pointersSection},
	{"overlay", overlaySection},
	{"spares", sparesSection},
	{"growth", growthSection},
	{"memory", memorySection},
	{"roads", roadsSection},
	{"load", loadSection},
	{"commands", commandsSection},
	{"prices", pricesSection},
	{"scale", scaleSection},
	{"formats", formatsSection},
	{"plan", planSection},
	{"compare", compareSection},
	{"routes", routesSection},
	{"points", pointsSection},
	{"steiner", steinerSection},
	{"budget", budgetSection},
	{"hdt", hdtSection},
	{"family", familySection},
	{"reach", reachSection},
	{"soak", soakSection},
}

// bench is the settings of a run.
type bench struct {
	out      io.Writer
	shrink   int    // divides every size
	networks string // the folder of real networks, or ""
	large    string // the folder of the large real network, or ""
	rural    string // the folder of the rural road plan, or ""
	steiner  string // the folder of Steiner problems, or ""
	plot     string // where growth writes its plot, or ""
}

// scaled returns a count at the run's scale.
func (b *bench) scaled(n int) int { return max(n/b.shrink, 16) }

func main() {
	log.SetFlags(0)
	b := &bench{out: os.Stdout}
	flag.IntVar(&b.shrink, "shrink", 1, "divide every size by this, for a quick look")
	flag.StringVar(&b.networks, "networks", os.Getenv("PLANEMSF_NETWORKS"), "folder of the real networks")
	flag.StringVar(&b.large, "large", os.Getenv("PLANEMSF_LARGE"), "folder of the large real network")
	flag.StringVar(&b.rural, "rural", os.Getenv("PLANEMSF_RURAL"), "folder of the rural road plan")
	flag.StringVar(&b.steiner, "steiner", os.Getenv("PLANEMSF_STEINER"), "folder of the Steiner problems")
	flag.StringVar(&b.plot, "plot", "", "write the plot of cost against size to this SVG file")
	profile := flag.String("cpuprofile", "", "write a CPU profile to this file")
	smallPages := flag.Bool("smallpages", false, "ask for no huge pages, like a program that imports the library")
	flag.Parse()
	if !*smallPages {
		slab.AdviseArrays()
	}
	if err := profiled(*profile, func() error { return b.run(flag.Args()) }); err != nil {
		log.Fatal("bench: ", err)
	}
}

// run runs the named sections, or all.
func (b *bench) run(names []string) error {
	if b.shrink < 1 {
		return fmt.Errorf("-shrink is %d, but must be at least 1", b.shrink)
	}
	var known []string
	for _, s := range sections {
		known = append(known, s.name)
	}
	if len(names) == 0 {
		names = known
	}
	for _, name := range names {
		i := slices.Index(known, name)
		if i < 0 {
			return fmt.Errorf("no section %q; there are %s", name, strings.Join(known, ", "))
		}
		if err := sections[i].run(b); err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
	}
	return nil
}

func profiled(path string, run func() error) error {
	if path == "" {
		return run()
	}
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	if err = pprof.StartCPUProfile(file); err == nil {
		err = run()
		pprof.StopCPUProfile()
	}
	if closeErr := file.Close(); err == nil {
		err = closeErr
	}
	return err
}
