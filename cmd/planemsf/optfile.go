package main

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/planemsf/planemsf/cmd/planemsf/internal/optfile"
)

const optfileFlag = "optfile"

func (c *console) addOptfileFlag(cmd *cobra.Command) {
	cmd.Flags().StringArrayVar(&c.optfiles, optfileFlag, nil,
		"read more flags from `FILE`; the command line wins, and those of other commands are passed over; may be repeated")
}

// A storedFlag is one of this command that a file gives.
type storedFlag struct {
	*pflag.Flag
	value, place string
}

// readOptfiles sets the flags of the files, unless the command line, which has been parsed, has them or
// their rivals, or they need one that is not given. A typed flag that needs such a one is an error.
func (c *console) readOptfiles(cmd *cobra.Command) error {
	var stored []storedFlag
	for _, path := range c.optfiles {
		later, err := readOptfile(cmd, path)
		if err != nil {
			return err
		}
		given, earlier := valuesOf(later), valuesOf(stored)
		c.briefing.paths = append(c.briefing.paths, path)
		c.warnOfRepeats(path+": ", cmd, given)
		stored = append(slices.DeleteFunc(stored, func(f storedFlag) bool { return given.displace(f.Name, earlier) }), later...)
	}
	earlier := valuesOf(stored)
	stored = slices.DeleteFunc(stored, func(f storedFlag) bool { return c.typed[f.Flag] != nil || c.typed.displace(f.Name, earlier) })
	all := valuesOf(stored)
	maps.Copy(all, c.typed)
	for _, f := range stored {
		if all.lack(f.Flag) != "" {
			continue
		}
		if err := cmd.Flags().Set(f.Name, f.value); err != nil {
			return fmt.Errorf("%s: %w", f.place, err)
		}
	}
	var err error
	cmd.Flags().VisitAll(func(flag *pflag.Flag) {
		if need := all.lack(flag); err == nil && need != "" && c.typed.has(flag.Name) {
			err = fmt.Errorf("--%s needs %s", flag.Name, need)
		}
	})
	return err
}

func valuesOf(flags []storedFlag) flagValues {
	given := flagValues{}
	for _, f := range flags {
		given[f.Flag] = append(given[f.Flag], f.value)
	}
	return given
}

// readOptfile passes over the flags of other commands.
func readOptfile(cmd *cobra.Command, path string) (own []storedFlag, _ error) {
	content, err := os.ReadFile(path)
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return nil, dataError{fmt.Errorf("cannot read %s: %w", path, pathErr.Err)}
	}
	words, err := optfile.Parse(content)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	for len(words) > 0 {
		f := storedFlag{place: fmt.Sprintf("%s: line %d", path, words[0].Line)}
		if words, err = f.read(cmd, words); err != nil {
			return nil, fmt.Errorf("%s: %w", f.place, err)
		}
		if cmd.Flags().Lookup(f.Name) == f.Flag {
			own = append(own, f)
		}
	}
	return own, nil
}

// read takes one flag with its value from some words, and returns the rest.
func (f *storedFlag) read(cmd *cobra.Command, words []optfile.Word) ([]optfile.Word, error) {
	name, value, hasValue := strings.Cut(words[0].Text, "=")
	f.Flag, f.value, words = findFlag(cmd, name), value, words[1:]
	switch {
	case !strings.HasPrefix(name, "-"):
		return nil, fmt.Errorf("%.40q is not a flag; put a value with spaces in double quotes, and name the inputs on the command line", name)
	case f.Flag == nil:
		return nil, fmt.Errorf("no command has the flag %.40s", name)
	case f.Name == optfileFlag:
		return nil, errors.New("one such file cannot name another; repeat --optfile on the command line")
	case hasValue:
	case f.NoOptDefVal != "":
		f.value = f.NoOptDefVal
	case len(words) == 0 || strings.HasPrefix(words[0].Text, "--") && !words[0].Quoted:
		return nil, fmt.Errorf("%s needs a value", name)
	default:
		f.value, words = words[0].Text, words[1:]
	}
	return words, nil
}

// findFlag looks for --name or -n in a command and then in all others. It returns nil if none has it.
func findFlag(cmd *cobra.Command, word string) (found *pflag.Flag) {
	for _, other := range append([]*cobra.Command{cmd}, cmd.Root().Commands()...) {
		other.Flags().VisitAll(func(flag *pflag.Flag) {
			if found == nil && (word == "--"+flag.Name || flag.Shorthand != "" && word == "-"+flag.Shorthand) {
				found = flag
			}
		})
	}
	return found
}
