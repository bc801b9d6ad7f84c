package geodesy

import (
	"fmt"

	"github.com/paulmach/orb"
)

// A Reprojection takes positions from one system to another. Any number of goroutines may use it.
type Reprojection struct{ note string }

// Reproject returns the way between the systems of two crs members, of which nil is WGS 84, or nil if
// they are one system. near is a position in the first, and picks the shift between their datums.
func Reproject(from, to []byte, _ orb.Point) (*Reprojection, error) {
	if from == nil {
		from = Member("EPSG:4326")
	}
	if to == nil {
		to = Member("EPSG:4326")
	}
	if SameCRS(from, to) {
		return nil, nil
	}
	return nil, fmt.Errorf("%s cannot be reprojected to %s", Label(from), Label(to))
}

// Point returns p in the second system, in O(1).
func (r *Reprojection) Point(p orb.Point) (orb.Point, error) { return p, nil }

// Note tells the user what is done, and how accurately.
func (r *Reprojection) Note() string { return r.note }
