package props

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestYesAndEquals(t *testing.T) {
	for value, want := range map[string]bool{`true`: true, `" Yes"`: true, `1.0`: true, `"1"`: true, `2`: false, `"no"`: false, ``: false} {
		assert.Equal(t, want, Yes([]byte(value)), value)
	}
	for pair, want := range map[[2]string]bool{
		{`"Built"`, "built"}: true, {`2.50`, "2.5"}: true, {`2`, "2.0"}: true, {`false`, "FALSE"}: true, {`null`, ""}: true,
		{`"007"`, "7"}: false, {`"built"`, "b"}: false, {``, "null"}: false, {`9007199254740993`, "9007199254740992"}: false,
	} {
		assert.Equal(t, want, Equals([]byte(pair[0]), pair[1]), pair)
	}
}

func TestOneReadingOfText(t *testing.T) {
	for _, value := range []string{``, `null`, `NaN`, `" "`, `"NA"`, `"NULL"`, `"None"`, `"nan"`, `"<NA>"`, `"\\N"`} {
		assert.True(t, Blank([]byte(value)), value)
		assert.False(t, Set([]byte(value)), value)
	}
	for _, value := range []string{`"1.0"`, `"TRUE"`, `"t"`, `"1;2"`, `"['yes', 'no']"`, `"(2:1,0)"`, `[true]`, `"[\"yes\"]"`} {
		assert.True(t, Yes([]byte(value)) && Set([]byte(value)), value)
	}
	for _, value := range []string{`"0.0"`, `"-0"`, `"False"`, `"N"`, `"no;yes"`, `[]`, `"[nan, 'yes']"`} {
		assert.False(t, Set([]byte(value)), value)
	}
	for pair, want := range map[[2]string]bool{
		{`"1.0"`, "1"}: true, {`true`, "yes"}: true, {`"False"`, "0"}: true, {`"NA"`, ""}: true, {`"F"`, "N"}: false, {`"1e"`, "1"}: false,
	} {
		assert.Equal(t, want, Equals([]byte(pair[0]), pair[1]), pair)
	}
}

func TestTheLastOfTwoEqualNamesCounts(t *testing.T) {
	for _, name := range []string{"cost", "COST"} {
		assert.Equal(t, "500", string(Find([]byte(`{"cost":1,"Cost":2,"cost":500}`), name)))
	}
}

func TestNode(t *testing.T) {
	for value, want := range map[string]string{`7`: "7", `"7.0"`: "7", `" 7 "`: "7", `"007"`: "007", `"7.10"`: "7.10", `"a.0"`: "a.0", `"NA"`: ""} {
		got, _ := Node([]byte(value))
		assert.Equal(t, want, got, value)
	}
}
