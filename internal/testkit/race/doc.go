// Package race tells a test whether it runs under the race detector. There,
// sync.Pool drops items at random, so a bound on allocation may not hold.
package race
