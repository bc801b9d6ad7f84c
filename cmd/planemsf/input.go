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
	console *console
	name    string          // for messages
	source  *netfile.Source // what to hand to package netfile
	stream  io.Reader
	file    *os.File // nil if not ours to close
}

// splitLayer parts "FILE|layername=NAME", which is how QGIS names a layer.
func splitLayer(argument string) (path, layer string) {
	if _, err := os.Stat(argument); err == nil {
		return argument, ""
	}
	path, layer, _ = strings.Cut(argument, "|layername=")
	return path, layer
}

func (c *console) open(argument string) (*input, error) {
	path, layer := splitLayer(argument)
	in := &input{console: c, name: "standard input", stream: c.stdin}
	in.source = &netfile.Source{Reader: in, Name: in.name, Layer: layer, Encoding: c.encoding, XY: c.xy}
	if path == standardStream {
		return in, nil
	}
	if info, err := os.Stat(path); err == nil && info.IsDir() && !strings.EqualFold(filepath.Ext(filepath.Clean(path)), ".gdb") {
		return nil, fmt.Errorf("cannot read %s: it is a folder", path)
	}
	f, err := os.Open(path)
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return nil, fmt.Errorf("cannot read %s: %w", path, pathErr.Err)
	}
	in.name, in.stream, in.file = argument, f, f
	in.source.Name, in.source.Path = argument, path
	return in, err
}

// pickLayer follows a flag such as --layer, unless that is "".
func (in *input) pickLayer(name string) { in.source.Layer = cmp.Or(name, in.source.Layer) }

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

// checkOneStandardInput refuses a second -, which would read nothing.
func checkOneStandardInput(paths []string) error {
	isStandard := func(argument string) bool {
		path, _ := splitLayer(argument)
		return path == standardStream
	}
	if first := slices.IndexFunc(paths, isStandard); first >= 0 && slices.ContainsFunc(paths[first+1:], isStandard) {
		return usageError{errors.New("only one input can be standard input")}
	}
	return nil
}
