// Package xmltext reads the tokens of an XML file in any encoding, in bounded
// memory, and with errors that give the line.
package xmltext

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/planemsf/planemsf/network/netfile/internal/textfile"
)

const (
	maxTokenBytes = 32 << 20
	maxDepth      = 100
)

// Root returns the name of the outermost element of the XML that starts with
// head, or "" if head is not XML or ends before that element.
func Root(head []byte) string {
	for d := NewDecoder(bytes.NewReader(head)); ; {
		token, err := d.Next()
		if err != nil {
			return ""
		}
		switch t := token.(type) {
		case xml.StartElement:
			return t.Name.Local
		case xml.CharData:
			if len(bytes.TrimSpace(t)) > 0 {
				return ""
			}
		}
	}
}

// A Decoder reads one document.
type Decoder struct {
	xml   *xml.Decoder
	input tokenLimit
	depth int
}

// NewDecoder returns a decoder of r.
func NewDecoder(r io.Reader) *Decoder {
	d := &Decoder{input: tokenLimit{r: transform.NewReader(r, unicode.BOMOverride(transform.Nop))}}
	d.xml = xml.NewDecoder(&d.input)
	d.xml.CharsetReader = decodeCharset
	return d
}

func decodeCharset(name string, r io.Reader) (io.Reader, error) {
	if strings.HasPrefix(strings.ToLower(name), "utf-16") {
		return r, nil // Its byte-order mark has had it decoded already.
	}
	charset, err := textfile.Encoding(name)
	if err != nil {
		return nil, errors.New("this encoding is not known; save the file as UTF-8")
	}
	return charset.NewDecoder().Reader(r), nil
}

// Next returns the next token, which is good until the next call, or [io.EOF]
// after the last. An element that is still open there is an error.
func (d *Decoder) Next() (xml.Token, error) {
	d.input.read = 0
	token, err := d.xml.Token()
	if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
		if strings.HasPrefix(syntax.Msg, "unexpected EOF") {
			return nil, d.Errorf("the file is cut short inside an element")
		}
		return nil, d.Errorf("the XML is damaged: %s", syntax.Msg)
	}
	switch token.(type) {
	case xml.StartElement:
		if d.depth++; d.depth > maxDepth {
			return nil, d.Errorf("elements are nested more than %d deep", maxDepth)
		}
	case xml.EndElement:
		d.depth--
	}
	if err != nil && !errors.Is(err, io.EOF) {
		err = d.Errorf("%w", err)
	}
	return token, err
}

// Text reads to the end of the element that has just started, and returns the
// text that lies directly in it.
func (d *Decoder) Text() (string, error) {
	var text []byte
	for depth := d.depth; d.depth >= depth; {
		token, err := d.Next()
		if err != nil {
			return "", err
		}
		if more, ok := token.(xml.CharData); ok && d.depth == depth {
			if text = append(text, more...); len(text) > maxTokenBytes {
				return "", d.Errorf("%w", errLongToken)
			}
		}
	}
	return string(text), nil
}

// Depth returns how many elements are open.
func (d *Decoder) Depth() int { return d.depth }

// Line returns the line that the decoder has reached, from 1.
func (d *Decoder) Line() int {
	line, _ := d.xml.InputPos()
	return line
}

// Errorf returns an error at that line.
func (d *Decoder) Errorf(format string, args ...any) error {
	return fmt.Errorf("line %d: %w", d.Line(), fmt.Errorf(format, args...))
}

// Attr returns the value of an element's attribute, or "".
func Attr(element xml.StartElement, name string) string {
	for _, a := range element.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

var errLongToken = fmt.Errorf("one tag or text is longer than %d MB", maxTokenBytes>>20)

// tokenLimit stops encoding/xml from gathering a token that has no end.
type tokenLimit struct {
	r    io.Reader
	read int
}

func (t *tokenLimit) Read(p []byte) (int, error) {
	if t.read > maxTokenBytes {
		return 0, errLongToken
	}
	n, err := t.r.Read(p)
	t.read += n
	return n, err
}
