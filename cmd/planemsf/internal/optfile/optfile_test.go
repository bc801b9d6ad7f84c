package optfile

import (
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func textsOf(t *testing.T, content string) (texts []string) {
	words, err := Parse([]byte(content))
	require.NoError(t, err)
	for _, word := range words {
		texts = append(texts, word.Text)
	}
	return texts
}

func TestWords(t *testing.T) {
	for content, want := range map[string][]string{
		"# all\r\n--source a#2 # why\r--all\n":         {"--source", "a#2", "--all"},
		`--where "name='a b'" --where name=O'Brien ""`: {"--where", "name='a b'", "--where", "name=O'Brien", ""},
		"--where='!a b' \\\n'#c\"'":                    {"--where=!a b", `#c"`},
		`"C:\my maps\a.shp" \\host\a "\\\\b\"c"`:       {`C:\my maps\a.shp`, `\\host\a`, `\\b"c`},
		"--id\u00a0“a b” ‘c d’":                        {"--id", "a b", "c d"},
		"\xef\xbb\xbf--id é":                           {"--id", "é"},
		"--id \xe9":                                    {"--id", "é"},
		"\xff\xfe-\x00q\x00\r\x00\n\x00\xe9\x00":       {"-q", "é"},
	} {
		assert.Equal(t, want, textsOf(t, content), content)
	}
	_, err := Parse([]byte("--all\r\n--id \"a\n\""))
	assert.EqualError(t, err, "line 2: a quote is not closed")
}

func FuzzFormatIsReadBack(f *testing.F) {
	for _, value := range []string{"", "a b", `\a`, `\\a\`, `"'#`, "“a”"} {
		f.Add(value)
	}
	f.Fuzz(func(t *testing.T, value string) {
		_, _ = Parse([]byte(value))
		if words := []string{"--id", value, "--all"}; utf8.ValidString(value) && !strings.ContainsAny(value, "\r\n") {
			assert.Equal(t, words, textsOf(t, Format(words)))
		}
	})
}
