package netfile_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/paulmach/orb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/internal/testkit/nettest"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/internal/rules"
	"github.com/planemsf/planemsf/network/netfile"
)

// listEdits gives "op id weight" for each edit, or its error, and last any fatal one.
func listEdits(text string) (out []string) {
	r := netfile.NewEditReader(strings.NewReader(text))
	for e, err := range r.All() {
		switch {
		case err != nil:
			out = append(out, err.Error())
		case e.Weight != nil:
			out = append(out, fmt.Sprint(e.Op, " ", e.Feature.ID, " ", *e.Weight))
		default:
			out = append(out, fmt.Sprint(e.Op, " ", e.Feature.ID))
		}
	}
	if err := r.Err(); err != nil {
		out = append(out, "fatal "+err.Error())
	}
	return out
}

func TestEveryFormOfEditsReadsAlike(t *testing.T) {
	for _, text := range []string{
		`{"op":"delete","id":7.0}` + "\n" + `{"op":"reweight","id":"a#2","weight":12.5}`,
		`[{"OP":"Delete","id":7},{"op":" reweight","id":"a#2","Weight":"12.5"}]`,
		collection(`{"type":"Feature","id":7,"properties":{"op":"delete","weight":null},"geometry":null}`,
			`{"type":"Feature","id":"a#2","properties":{"op":"reweight","weight":12.5}}`),
		"id,op,weight\n7,delete\na#2,reweight,12.5\n",
		"id,op,weight\n7.0,delete\na#2,reweight,12.50\n",
		"id,op,weight\r7,delete\ra#2,reweight,12.5\r",
		"\ufeffPrices for May;;\r\n\r\nOp; ID ;Weight;;\r\nDELETE;7;\r\n;;\r\nreweight;\"a#2\";12,5;;\r\n",
		"note\tid\tweight\top\n\t7\t\tdelete\n\"two\nlines\"\ta#2\t12,5\treweight",
	} {
		assert.Equal(t, []string{"delete 7", "reweight a#2 12.5"}, listEdits(text), text)
	}
	assert.Equal(t, []string{"reweight a 1.234"}, listEdits("id;weight\na;1,234"))
	for _, cell := range []string{"1,234,567.5", "1.234.567,5", "1 234\u00a0567,5", "1'234'567.5"} {
		assert.Equal(t, []string{"reweight a -1.2345675e+06"}, listEdits("id;weight\na;−"+cell))
	}
	assert.Equal(t, []string{`line 2: bad weight: "1,23,4" is not a number`}, listEdits("id;weight\na;1,23,4"))
	assert.Equal(t, []string{"undo ", "undo "}, append(listEdits("id,op\n,Undo"), listEdits(`{"op":"undo"}`)...))
	assert.Empty(t, listEdits("\n"))
}

func TestCSVEditsUseTheIDsOfTheNetwork(t *testing.T) {
	n, _, err := netfile.Read(strings.NewReader(`{"properties":{"pipe":"1.0"},"geometry":`+lineA+"}"), network.Options{ID: "pipe"})
	require.NoError(t, err)
	var ids []string
	for e, err := range netfile.NewEditReader(strings.NewReader("Pipe,weight\n1.0,5\n2.0,5\n")).For(n).All() {
		require.NoError(t, err)
		ids = append(ids, e.Feature.ID)
	}
	assert.Equal(t, []string{"1.0", "2"}, ids)
}

func TestBadEditsDoNotEndTheStream(t *testing.T) {
	assert.Equal(t, []string{
		`line 1: invalid JSON: the text ends before its object does`,
		`line 2: bad edit: it has no property "op"`,
		`line 3: bad weight: "cheap" is not a number`,
		`line 4: bad edit: connected needs "to" as a position, such as [7.42,43.73]`,
		`line 5: expected an object, found 7`,
		`delete z`,
	}, listEdits(`{"op":"delete"
{"id":1}
{"op":"reweight","id":1,"weight":"cheap"}
{"op":"connected","from":[1,2],"to":[3]}
7
{"op":"delete","id":"z"}`))

	assert.Equal(t, []string{
		`line 2: the row has 3 cells and the header 2; put quotes around a cell that holds ','`,
		`line 3: bad weight: 1,234 is ambiguous; write 1234 or 1.234`,
		`line 4: bare " in non-quoted-field`,
		`reweight z 1`,
	}, listEdits("id,weight\r\na,12,5\r\na,\"1,234\"\na\"b,1\nz,1\n"))
}

func TestUnreadableEditsAreFatal(t *testing.T) {
	assert.Equal(t, []string{"delete 1", "fatal line 1: the input ends inside a collection: the file is cut short"},
		listEdits(`[{"op":"delete","id":1},`))
	assert.Equal(t, []string{`fatal edits must be JSON, or CSV with a column "id" and a column "weight" or "op"`},
		listEdits("road,price\na,1\n"))
}

func TestFlatInsertAndConnected(t *testing.T) {
	var edits []network.Edit
	text := `{"op":"insert","geometry":` + lineB + `,"name":"x"} {"op":"connected","from":[1,2],"to":[3,4,5]}`
	for e, err := range netfile.NewEditReader(strings.NewReader(text)).All() {
		require.NoError(t, err)
		edits = append(edits, e)
	}
	require.Len(t, edits, 2)
	assert.Equal(t, `{"op":"insert","name":"x"}`, string(edits[0].Feature.Properties))
	assert.Equal(t, orb.LineString{{7.001, 43}, {7.001, 43.001}}, edits[0].Feature.Lines[0].Points)
	assert.Equal(t, []orb.Point{{1, 2}, {3, 4}}, []orb.Point{edits[1].From, edits[1].To})
}

// One more member or cell sends a price the general way.
func TestPricesReadAsOtherEditsDo(t *testing.T) {
	const alphabet = "\"\\ ,:;0019.-+eEnx_\xe9"
	random := rand.New(rand.NewPCG(1, 1))
	damaged := func(samples ...string) string {
		text := samples[random.IntN(len(samples))]
		at, c := random.IntN(len(text)), random.IntN(len(alphabet))
		return text[:at] + alphabet[c:c+random.IntN(2)] + text[at+random.IntN(2):]
	}
	for range 5000 {
		members := damaged(`"op":"reweight","id":"a\u0041#2","weight":12.5`, `"weight": -1e3, "id": 7.0, "op": "reweight"`,
			`"id":1,"id":2,"op":"reweight","weight":1`, `"id":null,"op":"reweight","weight":0.30000000000000004`)
		require.Equal(t, listEdits(`{"x":0,`+members+"}"), listEdits("{"+members+"}"), members)

		row := damaged("a#2;12.5", "7.0;1.200", `"a""b";NaN`, "'=1;12,5", "1;1e999")
		if strings.Count(row, ";") == 1 {
			const header = "msf_ambiguous;id;weight\n"
			require.Equal(t, listEdits(header+"x;"+row), listEdits(header+";"+row), row)
		}
	}
	for e, err := range netfile.NewEditReader(strings.NewReader("id,weight\n\"a\"\"b\",1.200")).All() {
		require.NoError(t, err)
		assert.Equal(t, `{"op":"reweight","id":"a\"b","weight":"1.200"}`, string(e.Feature.Properties))
	}
}

func idsAndLines(t *testing.T, r *netfile.EditReader) (out []string) {
	t.Helper()
	for e, err := range r.All() {
		require.NoError(t, err)
		out = append(out, fmt.Sprint(e.Feature.ID, " on line ", r.Line()))
	}
	require.NoError(t, r.Err())
	return out
}

func TestASettingReadsTheOtherColumnsOfAPrice(t *testing.T) {
	path := filepath.Join(t.TempDir(), "prices.csv")
	require.NoError(t, os.WriteFile(path, []byte("id,weight,year\na,1,2030\na,2,2040\n"), 0o600))
	file, err := netfile.Open(path + "|where=year=2040")
	require.NoError(t, err)
	assert.Equal(t, []string{"a on line 3"}, idsAndLines(t, netfile.NewEditReader(file)))
	require.NoError(t, file.Close())
}

func TestAPriceMayCallAFeatureOfAViewByItsRow(t *testing.T) {
	n := nettest.Build(t, network.Options{CRS: network.Planar}, nettest.Road("7", "", 0, 0, 1, 1))
	rules.Of(n).Origin.Rows = map[string]string{"row-1": "7"}
	prices := strings.NewReader(`{"op":"reweight","id":"row-1","weight":2}`)
	assert.Equal(t, []string{"7 on line 1"}, idsAndLines(t, netfile.NewEditReader(prices).For(n)))
}

func TestALineEndThatComesInTwoReadsIsOne(t *testing.T) {
	prices := iotest.OneByteReader(strings.NewReader("id,weight\r\na,1\r\nb,2\r\n"))
	assert.Equal(t, []string{"a on line 2", "b on line 3"}, idsAndLines(t, netfile.NewEditReader(prices)))
}
