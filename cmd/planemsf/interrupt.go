package main

import (
	"os"
	"os/signal"
	"syscall"
	"time"

	"github.com/planemsf/planemsf/internal/scratch"
)

var stopSignals = []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGHUP}

// interrupts gets the stopSignals, until a command that has its own way to end stops that.
var interrupts = make(chan os.Signal, 1)

// cleanUpOnInterrupt has a signal remove the temporary files before it ends the process.
func cleanUpOnInterrupt() {
	for _, s := range stopSignals {
		if !signal.Ignored(s) { // as under nohup
			signal.Notify(interrupts, s)
		}
	}
	go func() {
		s := <-interrupts
		scratch.Abandon()
		// A shell leaves its loop only if the command died of the signal. Windows cannot send one.
		signal.Reset(s)
		if self, err := os.FindProcess(os.Getpid()); err == nil && self.Signal(s) == nil {
			time.Sleep(time.Second)
		}
		os.Exit(128 + int(s.(syscall.Signal)))
	}()
}
