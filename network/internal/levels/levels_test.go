package levels

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestTags(t *testing.T) {
	for object, want := range map[string]float64{
		``: 0, `{"bridge":null,"tunnel":""}`: 0, `{"bridge":"No","tunnel":false}`: 0, `{"bridge":NaN}`: 0, `{"bridge":0.0}`: 0,
		`{"Layer":"Roads"}`: 0, `{"layer":"NaN"}`: 0, `{"tunnel":"building_passage"}`: 0,
		`{"bridge":"viaduct"}`: 1, `{"BRIDGE":true}`: 1, `{"bridge":["yes","viaduct"]}`: 1,
		`{"layer":0,"bridge":"F","tunnel":"T"}`: -1, `{"layer":"-2","bridge":"yes"}`: -2, `{"layer":"+3"}`: 3, `{"layer":1e99}`: math.MaxFloat32,
		`{"other_tags":"\"bridge\"=>\"yes\",\"layer\"=>\"2\""}`: 2, `{"other_tags":"\"bridge:name\"=>\"x\",\"tunnel\"=>\"yes\""}`: -1,
		`{"bridge":"0.0","tunnel":"NA"}`: 0, `{"bridge":"NULL"}`: 0, `{"layer":"1;2"}`: 1, `{"layer":"['-1', '1']"}`: -1, `{"bridge":"[nan, nan]"}`: 0,
	} {
		assert.Equal(t, want, fromTags([]byte(object)).Height(), object)
	}
}
