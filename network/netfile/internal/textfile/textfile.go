// Package textfile turns a file as people save it into plain UTF-8, and names
// the map formats that cannot be read.
package textfile

import (
	"bufio"
	"bytes"
	"errors"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/planemsf/planemsf/internal/remedy"
)

// ErrEncoding ends a message about text that is not UTF-8.
var ErrEncoding = remedy.Errorf("%v gives its real encoding, such as shift_jis, gbk or windows-1251", remedy.Encoding.To("NAME"))

// Decode returns the text in r as UTF-8 without a byte-order mark. UTF-16 is
// known by its first bytes, and any other text is in the given encoding unless
// that is nil. JSON is meant to be UTF-8, and is read as such for as long as it can be.
func Decode(r *bufio.Reader, given encoding.Encoding) (*bufio.Reader, error) {
	start, err := Head(r)
	if err != nil {
		return nil, err
	}
	var decoder transform.Transformer
	switch order, isUTF16 := utf16Order(start); {
	case isUTF16:
		decoder = unicode.UTF16(order, unicode.UseBOM).NewDecoder()
	case bytes.HasPrefix(start, []byte("\ufeff")):
		_, err = r.Discard(len("\ufeff"))
		return r, err
	case given == nil:
		return r, nil
	case StartsLikeJSON(r):
		decoder = &utf8First{other: given.NewDecoder()}
	default:
		decoder = given.NewDecoder()
	}
	return bufio.NewReaderSize(transform.NewReader(r, decoder), bufferBytes), nil
}

// StartsLikeJSON reports whether the first byte that is not blank opens an object or an array.
func StartsLikeJSON(text *bufio.Reader) bool {
	for n := 1; ; n++ {
		start, err := text.Peek(n)
		if err != nil {
			return true
		}
		if c := start[n-1]; c > ' ' {
			return c == '{' || c == '['
		}
	}
}

// utf8First copies its input until it meets a part that is not UTF-8, and decodes all from there on.
type utf8First struct {
	transform.NopResetter
	other    transform.Transformer
	switched bool
}

func (u *utf8First) Transform(dst, src []byte, atEOF bool) (written, read int, err error) {
	if !u.switched {
		written, read, err = encoding.UTF8Validator.Transform(dst, src, atEOF)
		if u.switched = errors.Is(err, encoding.ErrInvalidUTF8); !u.switched {
			return written, read, err
		}
	}
	return u.other.Transform(dst, src, atEOF)
}

// utf16Order knows UTF-16 by its mark, or by the zero half of an ASCII character.
func utf16Order(start []byte) (unicode.Endianness, bool) {
	switch {
	case len(start) < 2:
		return unicode.BigEndian, false
	case start[0] == 0xff && start[1] == 0xfe, start[0] != 0 && start[1] == 0:
		return unicode.LittleEndian, true
	}
	return unicode.BigEndian, start[0] == 0xfe && start[1] == 0xff || start[0] == 0 && start[1] != 0
}

// UTF8 returns text itself if it is valid UTF-8. Otherwise it guesses
// Windows-1252, and says so.
func UTF8(text []byte) (converted []byte, guessed bool) {
	if utf8.Valid(text) {
		return text, false
	}
	converted = make([]byte, 0, len(text)+len(text)/8)
	for _, c := range text {
		converted = utf8.AppendRune(converted, charmap.Windows1252.DecodeByte(c))
	}
	return converted, true
}
