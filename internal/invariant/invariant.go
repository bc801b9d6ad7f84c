// Package invariant marks the calls that a structure's own invariants
// guarantee to succeed.
package invariant

// Must panics if err is not nil. No input can cause that, only a fault in this
// module, and going on would give wrong answers in silence.
func Must(err error) {
	if err != nil {
		panic("planemsf: broken invariant: " + err.Error())
	}
}
