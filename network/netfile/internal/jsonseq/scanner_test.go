package jsonseq

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// scanAll lists records as "line kind text", and then any error.
func scanAll(s *Scanner) (out []string) {
	for {
		r, err := s.Next()
		if errors.Is(err, io.EOF) {
			return out
		}
		if err != nil {
			return append(out, err.Error())
		}
		out = append(out, fmt.Sprintf("%d %c %s", r.Line, "WES"[r.Kind], strings.TrimSpace(string(r.Text))))
	}
}

func TestRecords(t *testing.T) {
	for input, want := range map[string][]string{
		"":                                     nil,
		"{}\r\n\r\n{\"a\":\"}\\\"\"}{}":        {`1 W {}`, `3 W {"a":"}\""}`, `3 W {}`},
		"\x1e{}\n\x1e{\"a\":\n1}\n":            {`1 W {}`, "2 W {\"a\":\n1}"},
		"{}\n{\n\"a\":\n{}}":                   {`1 W {}`, "2 W {\n\"a\":\n{}}"},
		"{\"features\" : [\n{},\n{}],\"z\":1}": {`2 E {}`, `3 E {}`, `1 S {"features" : [],"z":1}`},
		`[{"features":[{}]}]`:                  {`1 E {"features":[{}]}`, `1 S []`},
		`{"a":{"features":[{}]}}`:              {`1 W {"a":{"features":[{}]}}`},
		`{"a\"features":[{}]}`:                 {`1 W {"a\"features":[{}]}`},
		`{"NaN":NaN,"b":[-Infinity,"\"NaN"]}`:  {`1 W {"NaN":null,"b":[null,"\"NaN"]}`},

		// A broken record does not take the next one with it.
		"{\"a\":1\n{}":        {`1 W {"a":1`, `2 W {}`},
		"{\"a\":\"b\n{}":      {`1 W {"a":"b`, `2 W {}`},
		"{}\n{\"a\":[1,\n{}":  {`1 W {}`, `2 W {"a":[1,`, `3 W {}`},
		"\x1e{\"a\":\x1e{}":   {`1 W {"a":`, `1 W {}`},
		"{}\nnot json {\n{}}": {`1 W {}`, `2 W not json {`, `3 W {}`, `3 W }`},

		"{\"features\":[{}\n{}]}": {`1 E {}`, `line 2: expected a comma or ] after a feature, found '{'`},
		`{"features":[null]}`:     {`line 1: expected an object in the collection, found 'n'`},
		`{"features":[{},]}`:      {`1 E {}`, `line 1: expected an object in the collection, found ']'`},
		`{"features":[{},`:        {`1 E {}`, `line 1: the input ends inside a collection: the file is cut short`},
	} {
		assert.Equal(t, want, scanAll(NewScanner(strings.NewReader(input))), "%q", input)
		assert.Equal(t, want, scanAll(NewScanner(iotest.OneByteReader(strings.NewReader(input)))), "%q", input)
		assert.Equal(t, want, scanAll(NewScanner(iotest.DataErrReader(strings.NewReader(input)))), "%q", input)
	}
}

func TestShellKnowsItsLines(t *testing.T) {
	s := NewScanner(strings.NewReader("{\n\"features\":[\n{},\n{}\n],\n\"last\":1}"))
	var r Record
	for r.Kind != Shell {
		var err error
		r, err = s.Next()
		require.NoError(t, err)
	}
	assert.Equal(t, 2, r.LineAt(strings.Index(string(r.Text), "features")))
	assert.Equal(t, 6, r.LineAt(strings.Index(string(r.Text), "last")))
}

func TestLimits(t *testing.T) {
	deep := `{"a":` + strings.Repeat("[", MaxDepth)
	assert.Equal(t, []string{"line 1: nesting is deeper than the limit of 1000"}, scanAll(NewScanner(strings.NewReader(deep))))

	s := NewScanner(strings.NewReader("{}\n{\"a\":\"" + strings.Repeat("x", 3<<20) + `"}`))
	s.maxBytes = 1 << 20
	assert.Equal(t, []string{"1 W {}", "line 2: one object is longer than the limit of 1 MiB"}, scanAll(s))
}

func TestReadErrorIsNotAnEnd(t *testing.T) {
	for _, text := range []string{"{}\n", `{"a":`, `{"features":[{}`, `{"features":[]`} {
		got := scanAll(NewScanner(io.MultiReader(strings.NewReader(text), iotest.ErrReader(errors.New("bad disk")))))
		assert.Contains(t, got[len(got)-1], "bad disk", text)
	}
}

func randomValue(rng *rand.Rand, depth int) any {
	words := []string{"features", "geometries", `"`, `\`, "{[", "]}", "NaN", "é\n", strings.Repeat("long ", 500)}
	switch kind := rng.IntN(4); {
	case depth == 0 || kind == 0:
		return words[rng.IntN(len(words))]
	case kind == 1:
		return []any{randomValue(rng, depth-1), rng.Float64(), randomValue(rng, depth-1)}
	}
	return map[string]any{words[rng.IntN(len(words))]: randomValue(rng, depth-1), "n": nil}
}

func TestElementsAreThoseOfAFullParse(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	features := make([]any, 3000)
	for i := range features {
		features[i] = map[string]any{"v": randomValue(rng, 4)}
	}
	text, err := json.MarshalIndent(map[string]any{"features": features}, "", "")
	require.NoError(t, err)
	require.Greater(t, len(text), 4*chunkBytes)
	var want struct{ Features []json.RawMessage }
	require.NoError(t, json.Unmarshal(text, &want))

	s := NewScanner(iotest.HalfReader(strings.NewReader(string(text))))
	got := make([]Record, len(features))
	for i := range got {
		got[i], err = s.Next()
		got[i].Text = bytes.Clone(got[i].Text)
		require.NoError(t, err)
	}
	line := 3
	for i, r := range got {
		require.Equal(t, string(want.Features[i]), string(r.Text))
		require.Equal(t, line, r.Line)
		line += 1 + strings.Count(string(r.Text), "\n")
	}
}
