package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/planemsf/planemsf/network/netfile"
)

const standardStream = "-"

// input is a file named on the command line, or standard input.
type input struct {
	console  *console
	argument string          // as it was written
	name     string          // for messages
	source   *netfile.Source // what to hand to package netfile
	stream   io.Reader
	file     *os.File // nil if not ours to close
}

// hideDashes drops the - of standard input where settings follow it, since cobra would take the word for flags.
func hideDashes(args []string) []string {
	hidden := slices.Clone(args)
	for i, arg := range args {
		if strings.HasPrefix(arg, standardStream+"|") {
			hidden[i] = arg[1:]
		}
	}
	return hidden
}

// parseInput puts that - back.
func parseInput(argument string) (netfile.Source, error) {
	source, err := netfile.ParseSource(argument)
	if source.Path == "" && argument != "" {
		return netfile.ParseSource(standardStream + argument)
	}
	return source, err
}

// pathOf returns an input's path without its settings.
func pathOf(argument string) string {
	source, _ := parseInput(argument) // checkInputs reports a bad setting
	return source.Path
}

// open opens a file with its settings, which come before the flags that hold for every input.
func (c *console) open(argument string) (*input, error) {
	source, err := parseInput(argument)
	if err != nil {
		return nil, usageError{err}
	}
	in, path := &input{console: c, argument: argument, name: argument, source: &source}, source.Path
	source.Reader, source.Encoding, source.XY = in, cmp.Or(source.Encoding, c.encoding), cmp.Or(source.XY, c.xy)
	if path == standardStream {
		in.name, in.stream = "standard input", c.stdin
		source.Name, source.Path = in.name, ""
		return in, nil
	}
	c.briefing.paths = append(c.briefing.paths, path)
	if info, err := os.Stat(path); err == nil && info.IsDir() && !strings.EqualFold(filepath.Ext(filepath.Clean(path)), ".gdb") {
		return nil, fmt.Errorf("cannot read %s: it is a folder", path)
	}
	in.file, err = os.Open(path)
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return nil, fmt.Errorf("cannot read %s: %w", path, pathErr.Err)
	}
	in.stream = in.file
	return in, err
}

// pickLayer follows a flag such as --layer. The file's own setting comes before it, but programs
// rely on a typed flag coming before QGIS's spelling of that.
func (in *input) pickLayer(flag, name string) {
	switch own := in.source.Layer; {
	case own == "":
		in.source.Layer = name
	case own != name && in.console.typed.has(flag) && strings.Contains(in.argument, "|layername="):
		in.source.Layer = name
		in.console.warn(in.name, "--%s %q comes before layername=; write layer= to keep %q", flag, name, own)
	}
}

// Read sends the results so far before it may have to wait, so that a program
// at the other end of a pipe has each answer before it writes the next edit.
func (in *input) Read(p []byte) (int, error) {
	_ = in.console.flush() // the last flush reports it
	n, err := in.stream.Read(p)
	in.console.progress.add(n)
	return n, err
}

// showProgress draws a bar until close, if standard error is a terminal that
// the user is not typing the input on.
func (in *input) showProgress(label string) {
	if !isTerminal(in.console.stderr) || isTerminal(in.stream) {
		return
	}
	size := int64(-1)
	if info := statStream(in.stream); info != nil && info.Mode().IsRegular() && info.Size() > 0 {
		size = info.Size()
	}
	in.console.progress = newProgress(in.console.stderr, label, size)
}

func (in *input) close() {
	in.console.progress.clear()
	in.console.progress = nil
	if in.file != nil {
		_ = in.file.Close()
	}
}

// statStream returns nil for a stream that is not a file.
func statStream(stream any) fs.FileInfo {
	if f, ok := stream.(*os.File); ok {
		if info, err := f.Stat(); err == nil {
			return info
		}
	}
	return nil
}

// checkInputs refuses a bad setting before any work is done, and a second -, which would read nothing.
func checkInputs(arguments []string) error {
	standard := 0
	for _, argument := range arguments {
		source, err := parseInput(argument)
		if err != nil {
			return usageError{err}
		}
		if source.Path == standardStream {
			standard++
		}
	}
	if standard > 1 {
		return usageError{errors.New("only one input can be standard input")}
	}
	return nil
}
