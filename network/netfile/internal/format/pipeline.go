package format

import "runtime"

// maxJobs bounds the parts of a file that are in memory at once.
const maxJobs = 8

// A Pipeline decodes the parts of a file on all cores, and uses the results in the
// order of the file. All but the jobs runs in the goroutine that calls it.
type Pipeline[T any] struct {
	// Use takes each result, also the partial one of a job that failed.
	Use func(T) error

	pending []*job[T]
	err     error
}

type job[T any] struct {
	done   chan struct{}
	result T
	err    error
}

// Go starts a job. It returns the first fault so far, after which no more should be started.
func (p *Pipeline[T]) Go(work func() (T, error)) error {
	j := &job[T]{done: make(chan struct{})}
	go func() {
		defer close(j.done)
		j.result, j.err = work()
	}()
	if p.pending = append(p.pending, j); len(p.pending) >= min(2*runtime.GOMAXPROCS(0)+2, maxJobs) {
		p.useOldest()
	}
	return p.err
}

// Finish waits for every job, and returns the fault that comes first in the file.
// That of the caller, which may be nil, lies after all the jobs.
func (p *Pipeline[T]) Finish(last error) error {
	for len(p.pending) > 0 {
		p.useOldest()
	}
	if p.err != nil {
		return p.err
	}
	return last
}

func (p *Pipeline[T]) useOldest() {
	j := p.pending[0]
	p.pending[0], p.pending = nil, p.pending[1:]
	if <-j.done; p.err == nil {
		if p.err = p.Use(j.result); p.err == nil {
			p.err = j.err
		}
	}
}

// EmitAll emits records until one is refused.
func (in *Input) EmitAll(records []Record) error {
	for i := range records {
		if err := in.Emit(&records[i]); err != nil {
			return err
		}
	}
	return nil
}
