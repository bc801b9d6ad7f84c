package props

import (
	"encoding/json"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func FuzzMembers(f *testing.F) {
	for _, seed := range []string{
		`{}`, `null`, `{"a":`, `{"a\`, `{"a":"\`, `{"a":1,,}`,
		` { "a" : [1, {"b":"]}"}] , "\u0063\"":"x\\" ,"":null,"e":-1.5e3 } `,
	} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, object []byte) {
		got := map[string]json.RawMessage{}
		for name, value := range Members(object) {
			got[string(name)] = value
			ID(value)
			Number(value)
		}
		var want map[string]json.RawMessage
		if json.Unmarshal(object, &want) == nil && want != nil && utf8.Valid(object) {
			require.Equal(t, want, got)
		}
	})
}

func TestFindPrefersTheExactName(t *testing.T) {
	object := []byte(`{"LÄNGE":1,"Länge":2,"länge":3}`)
	assert.Equal(t, "2", string(Find(object, "Länge")))
	assert.Equal(t, "1", string(Find(object, "lÄnge")))
	assert.Nil(t, Find(object, "length"))
}

func TestID(t *testing.T) {
	for value, want := range map[string]string{
		`7`: "7", `7.0`: "7", `"7"`: "7", `0.7e1`: "7", `700E-2`: "7", `-0.0`: "0", `-0`: "0", `-1.50`: "-1.5",
		`1e+21`: "1000000000000000000000", `5e-2`: "0.05", `1e999999999`: "1e999999999",
		`9007199254740993.0`: "9007199254740993", `"007"`: "007", `"\u00e9"`: "é", `[1, 2]`: "[1,2]", `true`: "true",
		``: "", `null`: "", `" "`: "", `NaN`: "",
	} {
		got, ok := ID([]byte(value))
		assert.Equal(t, want, got, value)
		assert.Equal(t, want != "", ok, value)
	}
}

func TestNumber(t *testing.T) {
	for value, want := range map[string]float64{`1.5`: 1.5, `" -2e1 "`: -20, `"+3"`: 3} {
		got, ok := Number([]byte(value))
		assert.True(t, ok, value)
		assert.Equal(t, want, got)
	}
	for _, value := range []string{``, `null`, `"1,5"`, `"0x1p2"`, `"1_0"`, `"3 km"`, `[1]`} {
		_, ok := Number([]byte(value))
		assert.False(t, ok, value)
	}
}
