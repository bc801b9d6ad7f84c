package delaunay

import (
	"math"
	"math/big"

	"github.com/paulmach/orb"
)

// Each predicate is the sign of a determinant. It is first computed in floating
// point, with a bound on the error, and only if that leaves the sign in doubt
// again in integers. An overflow leaves it in doubt too.
const (
	relativeError = 0x1p-48  // of the sum of the terms' sizes; 32 roundings, where at most 11 add up
	underflow     = 0x1p-990 // more than a product can lose by being too small to represent
)

// predicates holds the integers of the exact tests, so that these allocate nothing.
type predicates struct {
	x, y                  [4]big.Int
	sum, cross, lift, tmp big.Int
}

// side is positive if c lies left of the line from a to b, and 0 if it lies on it.
func (e *predicates) side(a, b, c orb.Point) int {
	left, right := (a[0]-c[0])*(b[1]-c[1]), (a[1]-c[1])*(b[0]-c[0])
	if sign := sureSign(left-right, relativeError*(math.Abs(left)+math.Abs(right))+underflow); sign != 0 {
		return sign
	}
	e.load(a, b, c)
	return e.crossOf(0, 1).Sign()
}

// inCircle reports whether d lies strictly inside the circle through a, b and c,
// which must run counterclockwise.
func (e *predicates) inCircle(a, b, c, d orb.Point) bool {
	ax, ay, bx, by, cx, cy := a[0]-d[0], a[1]-d[1], b[0]-d[0], b[1]-d[1], c[0]-d[0], c[1]-d[1]
	aLift, bLift, cLift := ax*ax+ay*ay, bx*bx+by*by, cx*cx+cy*cy
	determinant := aLift*(bx*cy-by*cx) + bLift*(cx*ay-cy*ax) + cLift*(ax*by-ay*bx)
	size := aLift*(math.Abs(bx*cy)+math.Abs(by*cx)) + bLift*(math.Abs(cx*ay)+math.Abs(cy*ax)) + cLift*(math.Abs(ax*by)+math.Abs(ay*bx))
	if sign := sureSign(determinant, relativeError*size+underflow*(1+aLift+bLift+cLift)); sign != 0 {
		return sign > 0
	}
	if d == a || d == b || d == c {
		return false
	}
	e.load(a, b, c, d)
	e.sum.SetInt64(0)
	for i := range 3 {
		e.lift.Add(e.lift.Mul(&e.x[i], &e.x[i]), e.tmp.Mul(&e.y[i], &e.y[i]))
		cross := e.crossOf((i+1)%3, (i+2)%3)
		e.sum.Add(&e.sum, e.tmp.Mul(&e.lift, cross))
	}
	return e.sum.Sign() > 0
}

// sureSign returns 0 unless value is beyond the doubt, which a NaN never is.
func sureSign(value, doubt float64) int {
	switch {
	case value > doubt:
		return 1
	case value < -doubt:
		return -1
	}
	return 0
}

// load sets x and y to the points less the last one, all scaled by a power of
// two that makes them whole.
func (e *predicates) load(points ...orb.Point) {
	least := math.MaxInt
	for _, p := range points {
		for _, coordinate := range p {
			if _, exponent := math.Frexp(coordinate); coordinate != 0 {
				least = min(least, exponent)
			}
		}
	}
	last := len(points) - 1
	for axis, whole := range [2]*[4]big.Int{&e.x, &e.y} {
		for i, p := range points {
			fraction, exponent := math.Frexp(p[axis])
			if whole[i].SetInt64(int64(fraction * (1 << 53))); fraction != 0 {
				whole[i].Lsh(&whole[i], uint(exponent-least))
			}
		}
		for i := range last {
			whole[i].Sub(&whole[i], &whole[last])
		}
	}
}

func (e *predicates) crossOf(i, j int) *big.Int {
	return e.cross.Sub(e.cross.Mul(&e.x[i], &e.y[j]), e.tmp.Mul(&e.y[i], &e.x[j]))
}
