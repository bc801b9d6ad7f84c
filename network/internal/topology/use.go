package topology

import (
	"math/bits"

	"github.com/planemsf/planemsf/internal/ds/pool"
)

// A Use is what lies at a position: nothing (the zero value), a junction, or
// an inner position of a line.
type Use struct {
	line int32 // 0 for nothing, -1 for a junction, else the line's number plus 1
	at   int32
}

// AtJunction returns the Use of a junction.
func AtJunction(junction int32) Use { return Use{-1, junction} }

// OnLine returns the Use of a line's i-th position.
func OnLine(line int32, i int) Use { return Use{line + 1, int32(i)} }

// Junction returns the junction at p, if there is one.
func (p Use) Junction() (int32, bool) { return p.at, p.line < 0 }

// Line returns the line that passes through p and which of its positions p is, if there is one.
func (p Use) Line() (line int32, i int, ok bool) { return p.line - 1, int(p.at), p.line > 0 }

// A code is a Use in half the memory: a kind in the two leading bits, and a number.
// The zero code is nothing.
type code uint32

const (
	numberBits = 30

	ofJunction code = 1 << numberBits // the number is the junction's
	ofLine     code = 2 << numberBits // it is the line's, and then the position's
	ofSpill    code = 3 << numberBits // it is a place in coder.spilled
	kindBits        = ofSpill
)

// A coder makes codes. It keeps the uses whose two numbers do not fit in one.
type coder struct {
	positionBits int
	spilled      pool.Pool[Use]
}

// newCoder returns one that leaves enough bits for twice so many lines.
func newCoder(lines int) coder {
	const fewestLines = 1 << 16
	return coder{positionBits: max(numberBits-bits.Len(uint(2*max(lines, fewestLines))), 0)}
}

// encode returns a code, which must be released. The use is not nothing.
func (c *coder) encode(use Use) code {
	line, i, onLine := use.Line()
	switch {
	case !onLine:
		return ofJunction | code(use.at)
	case line>>(numberBits-c.positionBits) == 0 && i>>c.positionBits == 0:
		return ofLine | code(line)<<c.positionBits | code(i)
	}
	return ofSpill | code(c.spilled.Add(use))
}

func (c *coder) decode(x code) Use {
	switch number := int32(x &^ kindBits); x & kindBits {
	case ofJunction:
		return AtJunction(number)
	case ofLine:
		return OnLine(number>>c.positionBits, int(number&(1<<c.positionBits-1)))
	case ofSpill:
		return c.spilled.Items[number]
	}
	return Use{}
}

func (c *coder) release(x code) {
	if x&kindBits == ofSpill {
		c.spilled.Free(int32(x &^ kindBits))
	}
}
