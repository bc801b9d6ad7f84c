package main

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

const (
	groupKey     = "group"
	leadingKey   = "leading"
	usualLeading = "output junctions snap weight"
	helpWidth    = 120
)

// inGroup lists the flags that add defines under a heading of their own in the help.
func inGroup(cmd *cobra.Command, heading string, add func(*pflag.FlagSet)) {
	flags := unsortedFlags()
	add(flags)
	flags.VisitAll(func(f *pflag.Flag) { f.Annotations = map[string][]string{groupKey: {heading}} })
	cmd.Flags().AddFlagSet(flags)
}

func unsortedFlags() *pflag.FlagSet {
	flags := pflag.NewFlagSet("", pflag.ContinueOnError)
	flags.SortFlags = false
	return flags
}

// leading is the Annotations of a command whose help starts with these flags, which spaces part.
func leading(flags string) map[string]string { return map[string]string{leadingKey: flags} }

// groupedFlags returns the help for the flags that most runs need, for a command's own others, and then for each group.
func groupedFlags(cmd *cobra.Command) string {
	first := unsortedFlags()
	for _, name := range append(strings.Fields(cmp.Or(cmd.Annotations[leadingKey], usualLeading)), optfileFlag) {
		if f := cmd.Flags().Lookup(name); f != nil {
			first.AddFlag(f)
		}
	}
	headings, groups := []string{"Flags"}, []*pflag.FlagSet{unsortedFlags()}
	cmd.Flags().VisitAll(func(f *pflag.Flag) {
		if first.Lookup(f.Name) != nil {
			return
		}
		i := 0
		if heading := f.Annotations[groupKey]; heading != nil {
			if i = slices.Index(headings, heading[0]); i < 0 {
				i, headings, groups = len(groups), append(headings, heading[0]), append(groups, unsortedFlags())
			}
		}
		groups[i].AddFlag(f)
	})
	if first.HasFlags() {
		headings, groups = append([]string{"Flags that most runs need", "More flags"}, headings[1:]...), slices.Insert(groups, 0, first)
	}
	for i, flags := range groups {
		headings[i] += ":\n" + flags.FlagUsagesWrapped(helpWidth)
	}
	return strings.Join(headings, "\n")
}

func init() { cobra.AddTemplateFunc("groupedFlags", groupedFlags) }

// setUpHelp groups the flags in the usage text, and makes it bad usage to ask
// for the help of an unknown command or the completion of an unknown shell.
func setUpHelp(root *cobra.Command) {
	root.SetUsageTemplate(strings.Replace(root.UsageTemplate(), "\nFlags:\n{{.LocalFlags.FlagUsages", "\n{{groupedFlags .", 1))
	root.InitDefaultHelpCmd()
	root.InitDefaultCompletionCmd()
	for _, cmd := range root.Commands() {
		switch cmd.Name() {
		case "help":
			cmd.Args = func(_ *cobra.Command, args []string) error {
				if _, unknown, _ := root.Find(args); len(unknown) > 0 {
					return fmt.Errorf("unknown command %q", unknown[0])
				}
				return nil
			}
		case "completion": // cobra checks the arguments only of a command that can run
			cmd.RunE = func(cmd *cobra.Command, _ []string) error { return cmd.Help() }
		}
	}
}
