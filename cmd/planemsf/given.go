package main

// Which flags were given, which of them need others, and which rule others out.

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/planemsf/planemsf/internal/invariant"
	"github.com/planemsf/planemsf/internal/wording"
)

// flagValues are all that a command line or a file gives to each flag.
type flagValues map[*pflag.Flag][]string

func valuesIn(cmd *cobra.Command, args []string) flagValues {
	again, given := pflag.NewFlagSet("", pflag.ContinueOnError), flagValues{}
	again.AddFlagSet(cmd.Flags())
	_ = again.ParseAll(args, func(flag *pflag.Flag, value string) error { // cobra has refused what cannot be parsed
		given[flag] = append(given[flag], value)
		return nil
	})
	return given
}

// warnOfRepeats tells of each flag that takes one value, and was given more. Its help says if it takes several.
func (c *console) warnOfRepeats(place string, cmd *cobra.Command, given flagValues) {
	cmd.Flags().VisitAll(func(flag *pflag.Flag) {
		if values := given[flag]; len(values) > 1 && flag.NoOptDefVal == "" && !strings.Contains(flag.Usage, "may be repeated") {
			if strings.Contains(flag.Usage, "`FILE`") {
				for _, value := range values {
					c.briefing.paths = append(c.briefing.paths, pathOf(value))
				}
			}
			c.caution("warning", place+"--"+flag.Name+" takes one value, but was given "+wording.List(values)+"; the last counts")
		}
	})
}

// last returns a flag with the value that counts, or nil and "" if it is not given.
func (given flagValues) last(name string) (*pflag.Flag, string) {
	for flag, values := range given {
		if flag.Name == name {
			return flag, values[len(values)-1]
		}
	}
	return nil, ""
}

// has reports whether a flag is given, and not as "" or false, which stand for its absence.
func (given flagValues) has(name string) bool {
	flag, last := given.last(name)
	on, err := strconv.ParseBool(last)
	return last != "" && (flag.NoOptDefVal == "" || on || err != nil)
}

// displacers has, for some flags, those that they cannot go with.
var displacers = map[string][]string{
	"weight": {"rate"}, "rate": {"weight"},
	"by-weight": {"speed", "speeds"}, "speed": {"by-weight"}, "speeds": {"by-weight"},
	"junctions": {"nodes"}, "snap": {"nodes"}, "tolerance": {"nodes"},
	"budget": {"value", "protect"}, "value": {"budget", "protect"}, "protect": {"budget", "value"}, "repair": {"reattach"}, "reattach": {"repair"},
	"add": {"saved"}, "from-points": {"saved"}, "layer": {"saved"},
}

// classProperties has, for each list of classes, the flag that names the property which holds them.
var classProperties = map[string]string{"rates": "rate", "speeds": "speed"}

// displace reports whether they rule out one of the flags that earlier files give.
func (given flagValues) displace(name string, earlier flagValues) bool {
	_, old := earlier.last(classProperties[name])
	_, now := given.last(classProperties[name])
	return slices.ContainsFunc(displacers[name], given.has) || old != "" && now != "" && !strings.EqualFold(old, now)
}

const needsKey = "needs"

var flagInText = regexp.MustCompile(`--([a-z-]+)`)

// setNeed says that some flags mean nothing without one of those that the need names. It ends the sentence of the error.
func setNeed(cmd *cobra.Command, need string, names ...string) {
	for _, name := range names {
		invariant.Must(cmd.Flags().SetAnnotation(name, needsKey, append(cmd.Flags().Lookup(name).Annotations[needsKey], need)))
	}
}

// lack returns the first need of a flag that they do not meet, or "".
func (given flagValues) lack(flag *pflag.Flag) string {
	for _, need := range flag.Annotations[needsKey] {
		if !slices.ContainsFunc(flagInText.FindAllStringSubmatch(need, -1), func(match []string) bool { return given.has(match[1]) }) {
			return need
		}
	}
	return ""
}
