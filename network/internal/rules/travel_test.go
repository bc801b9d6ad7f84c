package rules

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/network/internal/fault"
	"github.com/planemsf/planemsf/network/internal/geodesy"
)

func TestSpeedsAreReadAsPeopleWriteThem(t *testing.T) {
	const refused = 0
	for list, speeds := range map[string]map[string]float64{
		"": {
			`50`: 50, `" 50 "`: 50, `"30 mph"`: 48.28032, `"50KM/H"`: 50, `"70;50"`: 50, `"['70', '50']"`: 50, `"7,5"`: 7.5, `"10 knots"`: 18.52,
			`null`: refused, `0`: refused, `-5`: refused, `"walk"`: refused, `"50 m"`: refused, `1e999`: refused, `1e-300`: refused, `true`: refused, `"30-50"`: refused,
		},
		"*=30":                 {`50`: 50, `""`: 30, `0`: 30, `"primary"`: 30},
		"none=130,0=20,*=30":   {`50`: 50, `"none"`: 130, `0`: 20, `null`: 30},
		"1=60,2=40,*=25":       {`1.0`: 60, `3`: 25},
		"01a=60":               {`2`: refused},
		"RR(TRACK)=5,a=10 mph": {`"rr(track)"`: 5, `"a;b"`: 16.09344, `"b"`: refused},
	} {
		r, err := Parse(Options{Speed: "v", Speeds: list})
		require.NoError(t, err)
		for value, want := range speeds {
			speed, err := r.SpeedOf([]byte(`{"v":` + value + `}`))
			assert.InDelta(t, want, speed, 1e-9, "%s under %q", value, list)
			if want == refused {
				assert.ErrorIs(t, err, fault.ErrBadSpeed)
			}
		}
	}
}

func TestWhatALengthCostsOffTheRoad(t *testing.T) {
	for _, c := range []struct {
		options   Options
		unit      string
		perLength float64
	}{
		{Options{Weight: "toll"}, "ft", 1},
		{Options{Speeds: "*=90"}, "min", 0.3048 * 60 / 5000},
		{Options{ByWeight: true}, "ft", 1},
		{Options{ByWeight: true, Rate: "toll"}, "toll*ft", 0},
	} {
		r, err := Parse(c.options)
		require.NoError(t, err)
		travel := r.TravelIn(geodesy.Foot, false)
		assert.Equal(t, c.unit, travel.Unit)
		assert.InDelta(t, c.perLength, travel.PerLength, 1e-15)
	}
}
