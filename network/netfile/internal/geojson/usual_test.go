package geojson

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
)

var usualSamples = []string{
	`{"type":"Feature","id":"a\u00e9\n","properties":{"n":[1,-0.5e+3,{"k":null}],"t":true},"geometry":{"type":"LineString","coordinates":[[-8.6444747,41.1],[0,10]]}}`,
	`{ "geometry": { "coordinates": [ [ 1.0, 2e1, 3 ], [ -0, 0.0000001 ] ], "type": "LineString" }, "bbox": [], "id": 7, "properties": null, "type": "Feature" }`,
	`{"type":"Feature","geometry":{"type":"LineString","coordinates":[[0.000001,123456789012345],[0.30000000000000004,-120]]}}`,
}

// checkUsual reports whether the short way took the text. If so, it must agree with the general one.
func checkUsual(t *testing.T, text []byte) bool {
	var short, lean Object
	if !new(Decoder).decodeUsual(text, &short) {
		return false
	}
	general, err := new(Decoder).decodeAny(text)
	require.NoError(t, err, "%s", text)
	require.Equal(t, general, short, "%s", text)

	require.True(t, (&Decoder{DropPlainText: true}).decodeUsual(text, &lean))
	written := func(l Line) string { return string(new(Copier).Append(nil, l, 0, len(l.Points)-1)) }
	require.Equal(t, written(general.Lines[0]), written(lean.Lines[0]))
	return true
}

func TestTheShortWayAgreesOnDamagedText(t *testing.T) {
	const alphabet = "{}[],:\"\\ \n0019.-+eEunt"
	random, taken := rand.New(rand.NewPCG(1, 1)), 0
	for _, sample := range usualSamples {
		require.True(t, checkUsual(t, []byte(sample)))
		for range 20_000 {
			at, c := random.IntN(len(sample)), random.IntN(len(alphabet))
			if checkUsual(t, []byte(sample[:at]+alphabet[c:c+random.IntN(2)]+sample[at+random.IntN(2):])) {
				taken++
			}
		}
	}
	require.Greater(t, taken, 10_000)
}

func FuzzUsual(f *testing.F) {
	for _, sample := range usualSamples {
		f.Add([]byte(sample))
	}
	f.Fuzz(func(t *testing.T, text []byte) { checkUsual(t, text) })
}
