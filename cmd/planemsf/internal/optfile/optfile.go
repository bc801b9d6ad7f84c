// Package optfile reads and writes files of command-line words, in the syntax of GDAL's --optfile.
//
// White space and line breaks part the words, and a # at the start of one makes a comment of the
// rest of its line. Double quotes keep a word together; within them, \" is a quote and \\ a
// backslash. So that a line may be pasted from a shell, single quotes may stand around a whole
// value, and a lone \ is passed over.
package optfile

import (
	"fmt"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	textunicode "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// A Word is one argument, with the line that it stands on.
type Word struct {
	Text   string
	Line   int // from 1
	Quoted bool
}

var (
	lineBreak = regexp.MustCompile(`\r\n?|\n`)
	// An editor may have made the quotes curly.
	closingQuotes = map[rune]string{'"': `"`, '“': `”"`, '„': `“”"`, '\'': `'`, '‘': `’'`}
	flagAndEquals = regexp.MustCompile(`^--[\w-]+=$`)
)

// Parse returns the words of a file. Text with no byte-order mark that is not UTF-8 is taken for Windows-1252.
func Parse(content []byte) (words []Word, err error) {
	fallback := encoding.Nop
	if !utf8.Valid(content) {
		fallback = charmap.Windows1252
	}
	if content, _, err = transform.Bytes(textunicode.BOMOverride(fallback.NewDecoder()), content); err != nil {
		return nil, err
	}
	for i, line := range lineBreak.Split(string(content), -1) {
		for {
			if line = strings.TrimLeftFunc(line, unicode.IsSpace); line == "" || line[0] == '#' {
				break
			}
			word := Word{Line: i + 1}
			rest, closed := word.read(line)
			if line = rest; !closed {
				return nil, fmt.Errorf("line %d: a quote is not closed", i+1)
			}
			if word.Text != `\` || word.Quoted {
				words = append(words, word)
			}
		}
	}
	return words, nil
}

// read takes the word from the start of a line.
func (w *Word) read(line string) (rest string, closed bool) {
	var text strings.Builder
	closers := ""
	for line != "" {
		r, size := utf8.DecodeRuneInString(line)
		isSingle, atStart := r == '\'' || r == '‘', text.Len() == 0
		switch {
		case closers == "" && unicode.IsSpace(r):
			w.Text = text.String()
			return line, true
		case closers == "" && closingQuotes[r] != "" && (!isSingle || atStart || text.Len() < 64 && flagAndEquals.MatchString(text.String())):
			closers, w.Quoted = closingQuotes[r], true
		case strings.ContainsRune(closers, r):
			closers = ""
		case strings.Contains(closers, `"`) && (strings.HasPrefix(line, `\"`) || strings.HasPrefix(line, `\\`)):
			text.WriteByte(line[1])
			size++
		default:
			text.WriteRune(r)
		}
		line = line[size:]
	}
	w.Text = text.String()
	return "", closers == ""
}

var (
	plainWord = regexp.MustCompile(`^[\pL\pN_.,/:@=+-]+$`)
	escapes   = strings.NewReplacer(`\`, `\\`, `"`, `\"`)
)

// Format writes flags and their values, a flag to a line. No word may hold a line break.
func Format(words []string) string {
	var text strings.Builder
	for i, word := range words {
		if !plainWord.MatchString(word) {
			word = `"` + escapes.Replace(word) + `"`
		}
		if i+1 == len(words) || strings.HasPrefix(words[i+1], "--") {
			text.WriteString(word + "\n")
		} else {
			text.WriteString(word + " ")
		}
	}
	return text.String()
}
