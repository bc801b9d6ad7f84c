package main

import (
	"errors"
	"fmt"
	"io/fs"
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

// readOptfiles sets the flags that the files give and the command line, which has been parsed, does not.
func (c *console) readOptfiles(cmd *cobra.Command) error {
	cmd.Flags().Visit(func(flag *pflag.Flag) { c.typed = append(c.typed, flag.Name) })
	for _, path := range c.optfiles {
		content, err := os.ReadFile(path)
		if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
			return dataError{fmt.Errorf("cannot read %s: %w", path, pathErr.Err)}
		}
		words, err := optfile.Parse(content)
		if err != nil {
			return fmt.Errorf("%s: %w", path, err)
		}
		given := map[*pflag.Flag][]string{}
		for len(words) > 0 {
			line := words[0].Line
			if words, err = c.setFromFile(cmd, words, given); err != nil {
				return fmt.Errorf("%s: line %d: %w", path, line, err)
			}
		}
		c.warnOfRepeats(path+": ", cmd, given)
	}
	return nil
}

// setFromFile takes one flag with its value from some words, and returns the rest.
func (c *console) setFromFile(cmd *cobra.Command, words []optfile.Word, given map[*pflag.Flag][]string) ([]optfile.Word, error) {
	name, value, hasValue := strings.Cut(words[0].Text, "=")
	flag, words := findFlag(cmd, name), words[1:]
	switch {
	case !strings.HasPrefix(name, "-"):
		return nil, fmt.Errorf("%.40q is not a flag; put a value with spaces in double quotes, and name the inputs on the command line", name)
	case flag == nil:
		return nil, fmt.Errorf("no command has the flag %.40s", name)
	case flag.Name == optfileFlag:
		return nil, errors.New("one such file cannot name another; repeat --optfile on the command line")
	case hasValue:
	case flag.NoOptDefVal != "":
		value = flag.NoOptDefVal
	case len(words) == 0 || strings.HasPrefix(words[0].Text, "--") && !words[0].Quoted:
		return nil, fmt.Errorf("%s needs a value", name)
	default:
		value, words = words[0].Text, words[1:]
	}
	if cmd.Flags().Lookup(flag.Name) != flag || slices.Contains(c.typed, flag.Name) {
		return words, nil
	}
	given[flag] = append(given[flag], value)
	return words, cmd.Flags().Set(flag.Name, value)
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
