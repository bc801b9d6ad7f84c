package main

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"
)

const standardStream = "-"

// input is a file named on the command line, or standard input.
type input struct {
	console *console
	name    string // for messages
	source  io.Reader
	file    *os.File // nil if not ours to close
}

func (c *console) open(path string) (*input, error) {
	if path == standardStream {
		return &input{console: c, name: "standard input", source: c.stdin}, nil
	}
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		return nil, fmt.Errorf("cannot read %s: it is a folder", path)
	}
	f, err := os.Open(path)
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return nil, fmt.Errorf("cannot read %s: %w", path, pathErr.Err)
	}
	return &input{console: c, name: path, source: f, file: f}, err
}

// Read sends the results so far before it may have to wait, so that a program
// at the other end of a pipe has each answer before it writes the next edit.
func (in *input) Read(p []byte) (int, error) {
	_ = in.console.flush() // the last flush reports it
	n, err := in.source.Read(p)
	in.console.progress.add(n)
	return n, err
}

// showProgress draws a bar until close, if standard error is a terminal that
// the user is not typing the input on.
func (in *input) showProgress(label string) {
	if !isTerminal(in.console.stderr) || isTerminal(in.source) {
		return
	}
	size := int64(-1)
	if info := statStream(in.source); info != nil && info.Mode().IsRegular() && info.Size() > 0 {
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
	if first := slices.Index(paths, standardStream); first >= 0 && slices.Contains(paths[first+1:], standardStream) {
		return usageError{errors.New("only one input can be standard input")}
	}
	return nil
}
