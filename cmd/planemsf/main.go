// Command planemsf finds the minimum spanning forest of a road network,
// and keeps it up to date through edits. Run "planemsf help" for usage.
package main

import (
	"cmp"
	"errors"
	"os"
	"os/signal"
	"runtime/debug"
	"strings"
	"syscall"

	"github.com/spf13/cobra"
)

const (
	exitOK       = 0
	exitBadData  = 1
	exitBadUsage = 2
)

// commands has a line for each command, whose file holds all the rest of it.
var commands = []func(*console) *cobra.Command{
	newBuild,
	newApply,
	newInspect,
	newAccess,
	newCritical,
	newCompare,
	newConnect,
	newServe,
}

func main() {
	// A reader that stops early must not cost the user an output file.
	signal.Ignore(syscall.SIGPIPE)
	cleanUpOnInterrupt()
	setUpMemory(os.Args[1:])
	os.Exit(run(os.Args[1:], newConsole(os.Stdin, os.Stdout, os.Stderr)))
}

func newRoot(c *console) *cobra.Command {
	root := &cobra.Command{
		Use:   "planemsf",
		Short: "The minimum spanning forest of a road network, kept through edits",
		Long: `planemsf finds the cheapest set of roads that keeps a network joined, its
minimum spanning forest, and keeps it up to date as roads open, close and
change in cost.

A file named - is standard input or output. Any input may be gzipped, and may
be followed by settings for it alone, as in "sites.zip|where=kind=clinic|id=REF".
The keys are layer, where, id, name, crs, xy and encoding.

The exit status is 0 for success, 1 for bad data or a failed check, and 2 for
bad usage.`,
		Example: `  planemsf build roads.geojson -o forest.geojson
  planemsf apply roads.geojson edits.geojsonl --verify`,
		Version:       ownVersion(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.Flags().Bool("version", false, "print the version")
	root.SetVersionTemplate("planemsf {{.Version}}\n")
	for _, newCommand := range commands {
		cmd := newCommand(c)
		c.addOptfileFlag(cmd)
		root.AddCommand(cmd)
	}
	return root
}

// version is set by the linker in a release archive.
var version string

// ownVersion falls back on what go install recorded.
func ownVersion() string {
	if info, ok := debug.ReadBuildInfo(); ok && version == "" {
		return cmp.Or(strings.Trim(info.Main.Version, "()"), "devel")
	}
	return version
}

// run runs one command line and returns its exit status.
func run(args []string, c *console) int {
	root := newRoot(c)
	args = hideDashes(args)
	root.SetArgs(args)
	root.PersistentPreRunE = func(cmd *cobra.Command, _ []string) error {
		c.typed = valuesIn(cmd, args)
		c.warnOfRepeats("", cmd, c.typed)
		return c.readOptfiles(cmd)
	}
	root.SetOut(c.stdout)
	root.SetErr(c.stderr)
	setUpHelp(root)
	cmd, err := root.ExecuteC()
	for i := 0; err == nil && i < len(c.briefing.closingNotes); i++ {
		c.complain("note: %s", c.briefing.closingNotes[i])
	}
	if flushErr := c.flush(); err == nil && flushErr != nil {
		err = dataError{flushErr}
	}
	return c.report(cmd, err)
}

// dataError marks a failure of the work, as against a mistake in the command line.
type dataError struct{ error }

func (e dataError) Unwrap() error { return e.error }

// usageError marks a mistake in the command line that a command itself finds.
type usageError struct{ error }

// work adapts a command's body to cobra. Its errors are bad data unless they
// say otherwise; all that cobra finds by itself are bad usage.
func work(body func(args []string) error) func(*cobra.Command, []string) error {
	return func(_ *cobra.Command, args []string) error {
		err := body(args)
		if _, usage := errors.AsType[usageError](err); err == nil || usage {
			return err
		}
		return dataError{err}
	}
}
