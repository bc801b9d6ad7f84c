package main

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/planemsf/planemsf/cmd/planemsf/internal/termtext"
)

// console is the command's three streams. All printing goes through it, so that
// text from a user's file cannot act on a terminal.
type console struct {
	stdin          io.Reader
	stdout, stderr io.Writer
	encoding, xy   string // of every input; see netfile.Source
	optfiles       []string
	typed          flagValues // by the command line itself

	results           *bufio.Writer // stdout, unless the output file takes that
	resultsOnTerminal bool
	resultsErr        error
	line              []byte // room for one line of results
	json              bool   // results are JSON lines
	progress          *progress
	scenarios         *progress // counts them, across their files
	briefing          briefing
}

func newConsole(stdin io.Reader, stdout, stderr io.Writer) *console {
	c := &console{stdin: stdin, stdout: stdout, stderr: stderr}
	c.sendResultsTo(stdout)
	return c
}

func (c *console) sendResultsTo(w io.Writer) {
	c.results, c.resultsOnTerminal = bufio.NewWriter(w), isTerminal(w)
}

// printf prints one line of results.
func (c *console) printf(format string, args ...any) {
	c.printLine(fmt.Appendf(c.line[:0], format, args...))
}

// printLine prints one line of results, which the caller has appended to c.line[:0].
func (c *console) printLine(text []byte) {
	if !termtext.IsPlain(text) {
		text = append(text[:0], termtext.Safe(string(text))...)
	}
	text = append(text, '\n')
	_, c.resultsErr = c.results.Write(text)
	c.line = text
}

// printJSON prints a result as one line of JSON.
func (c *console) printJSON(value any) error {
	var text bytes.Buffer
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(value); err != nil {
		return err
	}
	_, c.resultsErr = c.results.Write(append(termtext.SafeJSON(bytes.TrimSpace(text.Bytes())), '\n'))
	return nil
}

// flush sends the results so far. It fails if any result could not be sent.
func (c *console) flush() error {
	if c.resultsErr = c.results.Flush(); c.resultsErr != nil {
		return fmt.Errorf("cannot print the results: %w", c.resultsErr)
	}
	return nil
}

// complain prints one line on standard error, after the results so far.
func (c *console) complain(format string, args ...any) {
	_ = c.flush() // the last flush reports it
	c.progress.clear()
	c.scenarios.clear()
	_, _ = fmt.Fprintln(c.stderr, "planemsf:", termtext.Safe(fmt.Sprintf(format, args...)))
}

func (c *console) warn(source, format string, args ...any) {
	c.caution("warning", source+": "+fmt.Sprintf(format, args...))
}

// caution prints a warning or a note, and keeps it for a map.
func (c *console) caution(kind, text string) {
	c.briefing.keep(text)
	c.complain("%s: %s", kind, text)
}

// report prints the error that ended cmd, and returns the exit status.
func (c *console) report(cmd *cobra.Command, err error) int {
	switch _, badData := errors.AsType[dataError](err); {
	case err == nil:
		return exitOK
	case errors.Is(err, syscall.EPIPE):
		return exitBadData // whoever closed the pipe knows
	case badData:
		c.complain("%v", err)
		return exitBadData
	}
	// Cobra's suggestions come on several lines.
	c.complain("%s", strings.Join(strings.Fields(err.Error()), " "))
	_, _ = fmt.Fprintf(c.stderr, "Run '%s --help' for usage.\n", cmd.CommandPath())
	return exitBadUsage
}
