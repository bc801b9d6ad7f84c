package shapefile

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"sync/atomic"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/planemsf/planemsf/network/netfile/internal/textfile"
)

// codePages gives the code page for each language driver id, which is byte 29 of a .dbf file.
var codePages = map[byte]int{
	0x01: 437, 0x02: 850, 0x03: 1252, 0x04: 10000, 0x08: 865, 0x09: 437, 0x0a: 850, 0x0b: 437, 0x0d: 437, 0x0e: 850,
	0x0f: 437, 0x10: 850, 0x11: 437, 0x12: 850, 0x13: 932, 0x14: 850, 0x15: 437, 0x16: 850, 0x17: 865, 0x18: 437,
	0x19: 437, 0x1a: 850, 0x1b: 437, 0x1c: 863, 0x1d: 850, 0x1f: 852, 0x22: 852, 0x23: 852, 0x24: 860, 0x25: 850,
	0x26: 866, 0x37: 850, 0x40: 852, 0x4d: 936, 0x4e: 949, 0x4f: 950, 0x50: 874, 0x58: 1252, 0x59: 1252, 0x64: 852,
	0x65: 866, 0x66: 865, 0x67: 861, 0x6a: 737, 0x6b: 857, 0x6c: 863, 0x78: 950, 0x79: 949, 0x7a: 936, 0x7b: 932, 0x7c: 874, 0x7d: 1255, 0x7e: 1256,
	0x86: 737, 0x87: 852, 0x88: 857, 0x96: 10007, 0x97: 10029, 0x98: 10006,
	0xc8: 1250, 0xc9: 1251, 0xca: 1254, 0xcb: 1253, 0xcc: 1257,
}

// ansiDriver stands for the writer's own Windows code page. Many writers set it whatever the text is.
const ansiDriver = 0x57

// vagueNames leave the text to the writer's own system, or say nothing of what is not ASCII.
var vagueNames = []string{"", "SYSTEM", "ANSI", "OEM", "20127", "ASCII", "US-ASCII"}

// encodingNamed reads the content of a .cpg file. It returns nil if that names no encoding.
func encodingNamed(name string) (encoding.Encoding, error) {
	name = strings.Trim(name, "\ufeff \t\r\n\x00")
	if digits, isDriver := strings.CutPrefix(strings.ToUpper(name), "LDID/"); isDriver {
		driver, _ := strconv.ParseUint(digits, 10, 8)
		if page, ok := codePages[byte(driver)]; ok {
			name = strconv.Itoa(page)
		} else if driver == ansiDriver {
			name = ""
		}
	}
	if slices.Contains(vagueNames, strings.ToUpper(name)) {
		return nil, nil
	}
	return textfile.Encoding(name)
}

// A charset turns the text of a table into UTF-8. It is safe for concurrent use.
type charset struct {
	utf8First bool              // text that is valid UTF-8 is taken as that
	saysUTF8  bool              // the .cpg file does
	other     encoding.Encoding // of any other text
	isGuess   bool              // nothing has named that encoding
	guessed   atomic.Bool       // the guess has been used
}

// unknown stands for an encoding that a .cpg file names, and that is not known here.
var unknown = encoding.Nop

// newCharset follows the .cpg file, then the user, then the language driver. The first two may be nil.
func newCharset(stated, given encoding.Encoding, driver byte) *charset {
	c := &charset{saysUTF8: cmp.Or(stated, given) == unicode.UTF8}
	if c.saysUTF8 || stated == unknown {
		stated, driver = nil, 0
	}
	other := cmp.Or(stated, given)
	if page, ok := codePages[driver]; ok && other == nil {
		other, _ = encodingNamed(strconv.Itoa(page)) // A test sees to it that all are known.
	}
	if c.utf8First = c.saysUTF8 || other == nil; other == nil {
		other, c.isGuess = charmap.Windows1252, driver != ansiDriver
	}
	c.other = other
	return c
}

func (c *charset) decode(text []byte) []byte {
	if isASCII(text) || c.utf8First && utf8.Valid(text) {
		return text
	}
	if whole, ok := withoutCutCharacter(text); ok && c.utf8First && (c.saysUTF8 || !isASCII(whole)) {
		return whole
	}
	c.guessed.Store(c.isGuess)
	decoded, _ := c.other.NewDecoder().Bytes(text) // What has no meaning becomes U+FFFD.
	return decoded
}

// withoutCutCharacter mends UTF-8 that a writer cut to a column's width in bytes.
func withoutCutCharacter(text []byte) ([]byte, bool) {
	last := len(text) - 1
	for last > 0 && !utf8.RuneStart(text[last]) {
		last--
	}
	return text[:last], !utf8.FullRune(text[last:]) && utf8.Valid(text[:last])
}

func isASCII(text []byte) bool {
	for _, c := range text {
		if c >= utf8.RuneSelf {
			return false
		}
	}
	return true
}
