package main

import (
	"io"
	"os"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

// A job that ends sooner than this shows no bar.
const progressDelay = 200 * time.Millisecond

// progress is a bar of the bytes read from one input. A nil one shows nothing.
type progress struct {
	bar     *progressbar.ProgressBar
	showAt  time.Time
	pending int
	shown   bool
}

func isTerminal(stream any) bool {
	f, ok := stream.(*os.File)
	return ok && term.IsTerminal(int(f.Fd()))
}

// newProgress returns a bar that is full at size bytes, or a counter if size is -1.
func newProgress(w io.Writer, label string, size int64, more ...progressbar.Option) *progress {
	return &progress{showAt: time.Now().Add(progressDelay), bar: progressbar.NewOptions64(size, append([]progressbar.Option{
		progressbar.OptionSetWriter(w),
		progressbar.OptionSetDescription(label),
		progressbar.OptionShowBytes(size < 0),
		progressbar.OptionSetWidth(20),
		progressbar.OptionThrottle(100 * time.Millisecond),
		progressbar.OptionSetSpinnerChangeInterval(0), // no goroutine that draws behind our back
	}, more...)...)}
}

// countScenarios draws a bar, or a counter if there may be more than so many, until stop is called.
func (c *console) countScenarios(count int, isAll bool) (stop func()) {
	if !isAll {
		count = -1
	}
	if isTerminal(c.stderr) {
		c.scenarios = newProgress(c.stderr, "comparing scenarios", int64(count), progressbar.OptionShowBytes(false), progressbar.OptionShowCount())
	}
	return func() {
		c.scenarios.clear()
		c.scenarios = nil
	}
}

func (p *progress) add(bytes int) {
	if p == nil {
		return
	}
	if p.pending += bytes; time.Now().After(p.showAt) {
		_ = p.bar.Add(p.pending) // fails only if the file has grown
		p.pending, p.shown = 0, true
	}
}

// clear wipes the bar off its line until the next add.
func (p *progress) clear() {
	if p != nil && p.shown {
		_ = p.bar.Clear()
	}
}
