// Package textfile turns a file as people save it into plain UTF-8, and names
// the binary map formats that it cannot read.
package textfile

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

const bufferBytes = 64 << 10

// Open returns the text in r without gzip, UTF-16 or a byte-order mark. It
// waits for no more than three bytes of text, so r may be a live pipe.
func Open(r io.Reader) (*bufio.Reader, error) {
	text := bufio.NewReaderSize(r, bufferBytes)
	start, err := head(text)
	if bytes.HasPrefix(start, []byte("\x1f\x8b")) {
		var unzipped io.Reader
		if unzipped, err = gzip.NewReader(text); err != nil {
			return nil, gzipError(err)
		}
		text = bufio.NewReaderSize(gzipReader{unzipped}, bufferBytes)
		start, err = head(text)
	}
	if err != nil {
		return nil, err
	}
	if err := recognize(start); err != nil {
		return nil, err
	}
	if order, ok := utf16Order(start); ok {
		decoder := unicode.UTF16(order, unicode.UseBOM).NewDecoder()
		return bufio.NewReaderSize(transform.NewReader(text, decoder), bufferBytes), nil
	}
	if bytes.HasPrefix(start, []byte("\ufeff")) {
		_, err = text.Discard(len("\ufeff"))
	}
	return text, err
}

// head returns the bytes that have arrived, without consuming them.
func head(r *bufio.Reader) ([]byte, error) {
	if _, err := r.Peek(3); err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	return r.Peek(r.Buffered())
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

type gzipReader struct{ io.Reader }

func (g gzipReader) Read(p []byte) (int, error) {
	n, err := g.Reader.Read(p)
	if err != nil && !errors.Is(err, io.EOF) {
		err = gzipError(err)
	}
	return n, err
}

func gzipError(err error) error {
	return fmt.Errorf("the gzip data is damaged or cut short: %w", err)
}
