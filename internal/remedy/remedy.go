// Package remedy names the option that mends a fault or settles a doubt.
//
// A message holds its remedy as a value, and not as words, because the words depend
// on who reads them. A Go caller is told the option, as in Options.Snap. The command
// tells its user the flag: it calls [WordBy] before anything else runs.
package remedy

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// An Option is something that a caller can set or call, by its name in Go.
type Option string

// The options of a network.
const (
	AllowNegative Option = "Options.AllowNegative"
	BuiltOnly     Option = "Options.BuiltOnly"
	ByWeight      Option = "Options.ByWeight"
	CRS           Option = "Options.CRS"
	DefaultWeight Option = "Options.DefaultWeight"
	Existing      Option = "Options.Existing"
	FromPoints    Option = "Options.FromPoints"
	ID            Option = "Options.ID"
	Junctions     Option = "Options.Junctions"
	Levels        Option = "Options.Levels"
	MergeTwins    Option = "Options.MergeTwins"
	Nodes         Option = "Options.Nodes"
	Rate          Option = "Options.Rate"
	Rates         Option = "Options.Rates"
	ReverseWeight Option = "Options.ReverseWeight"
	Rings         Option = "Options.Rings"
	Saved         Option = "Options.Saved"
	Snap          Option = "Options.Snap"
	Speed         Option = "Options.Speed"
	Speeds        Option = "Options.Speeds"
	System        Option = "Options.System"
	Tolerance     Option = "Options.Tolerance"
	Weight        Option = "Options.Weight"
	Where         Option = "Options.Where"
)

// Closing is the condition of a closure, which an edit can bring as well as a flag.
const Closing Option = "the closure's condition"

// The ways to read a file. Only the layer of the network has a flag that always reaches it.
const (
	Encoding     Option = "Source.Encoding"
	FileCRS      Option = "Source.CRS"
	FileID       Option = "Source.ID"
	FileWhere    Option = "Source.Where"
	NetworkLayer Option = "Source.Layer"
	OtherLayer   Option = "Source.Layer of that file"
	NodeFile     Option = "Loader.ReadNodes"
	Ways         Option = "Source.Ways"
	XY           Option = "Source.XY"
)

// The analyses and their options. Those that several share have no type in their names.
const (
	AttachMain  Option = "AttachMain"
	AttachWhere Option = "AttachWhere"
	Budget      Option = "Budget"
	Critical    Option = "CriticalWith"
	Demand      Option = "Demand"
	Protect     Option = "Protect"
	Rank        Option = "CompareOptions.Rank"
	Repair      Option = "Repair"
	Value       Option = "Value"
	Gap         Option = "maxGap"
	Inspect     Option = "inspect.Faults"
	MaxDistance Option = "MaxDistance"
	ServiceRate Option = "ServiceRate"
	Source      Option = "Source"
	SourceIDs   Option = "Sources.IDs"
	SourceRoads Option = "Sources.Roads"
	Sources     Option = "Sources.Layer"
	Reattach    Option = "Reattach"
)

// A Setting is an option with the value to give it, or with a word such as NAME that stands for one.
type Setting struct {
	Option Option
	Value  string // "" if the message leaves it open
}

// To returns the option with a value, in that value's text form.
func (o Option) To(value string) Setting { return Setting{o, value} }

// String words the option for the reader.
func (o Option) String() string { return word(Setting{Option: o}) }

// String words the setting for the reader.
func (s Setting) String() string { return word(s) }

// Together words several settings that are meant to be given at once.
func Together(settings []Setting) (text string) {
	for _, s := range settings {
		switch next := s.String(); {
		case text == "":
			text = next
		case strings.HasPrefix(next, "-"): // flags make a command line
			text += " " + next
		default:
			text += " with " + next
		}
	}
	return text
}

var word = inGo

// WordBy changes how every remedy reads, as a locale would. Only a main package may call it, as it starts.
func WordBy(wording func(Setting) string) { word = wording }

var constants = map[string]string{"crossings": "Crossings", "ends": "Ends", "lonlat": "LonLat", "planar": "Planar",
	"webmercator": "WebMercator", "worldmercator": "WorldMercator", "grads": "Grads"}

func inGo(s Setting) string {
	value := s.Value
	switch {
	case value == "":
		return string(s.Option)
	case s.Option == CRS || s.Option == Junctions:
		value = constants[value]
	case s.Option != Snap && s.Option != Tolerance && s.Option != DefaultWeight:
		value = strconv.Quote(value)
	}
	return string(s.Option) + " = " + value
}

// Errorf is [fmt.Errorf] for a message that has remedies among its arguments. The
// error keeps them, and words them only when it is read.
func Errorf(format string, args ...any) error {
	plain := fmt.Errorf(format, args...)
	return &mendableError{format, args, cmp.Or(errors.Unwrap(plain), plain)}
}

type mendableError struct {
	format string
	args   []any
	causes error // what the format wraps or, if that is not just one error, something that wraps it all
}

func (e *mendableError) Error() string { return fmt.Errorf(e.format, e.args...).Error() }
func (e *mendableError) Unwrap() error { return e.causes }

// Remedy returns the Go names of the options that the message speaks of.
func (e *mendableError) Remedy() (options []string) {
	for _, arg := range e.args {
		if inner, ok := arg.(error); ok {
			if mendable, ok := errors.AsType[*mendableError](inner); ok {
				options = append(options, mendable.Remedy()...)
			}
		}
		if s, ok := arg.(Setting); ok {
			arg = s.Option
		}
		if o, ok := arg.(Option); ok {
			name, _, _ := strings.Cut(string(o), " ")
			options = append(options, name)
		}
	}
	return slices.Compact(options)
}
