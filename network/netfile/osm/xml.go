package osm

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/planemsf/planemsf/network/netfile/internal/xmltext"
)

// xmlReader gathers the children of one element at a time.
type xmlReader struct {
	*stream
	xml     *xmltext.Decoder
	element element
	tags    []tag
	started int64 // about where in the file it starts
	open    bool  // inside an element
	member  *path // of the way member that is open, if any
}

func readXML(s *stream) error {
	x := xmlReader{stream: s, xml: xmltext.NewDecoder(s)}
	for {
		token, err := x.xml.Next()
		if errors.Is(err, io.EOF) {
			return s.flush()
		} else if err != nil {
			return err
		}
		switch t := token.(type) {
		case xml.StartElement:
			err = x.start(t)
		case xml.EndElement:
			if x.open && x.xml.Depth() == 1 {
				x.open, err = false, s.add(&x.element, x.tags)
			}
		}
		if err != nil {
			return x.xml.Errorf("%w", err)
		}
	}
}

func (x *xmlReader) start(t xml.StartElement) error {
	k := slices.Index(kindNames, t.Name.Local)
	switch depth := x.xml.Depth(); {
	case depth == 1 && t.Name.Local != "osm":
		return errors.New("this lists changes to OpenStreetMap, not a map; apply them: osmium apply-changes MAP FILE -o NEW.osm.pbf")
	case depth == 2 && t.Name.Local == "remark":
		remark, _ := x.xml.Text() // The next token repeats any error.
		return checkRemark(remark)
	case t.Name.Local == "error":
		text, _ := x.xml.Text()
		return incomplete(text)
	case depth == 2 && k >= 0:
		return x.startElement(kind(k), t)
	case x.open && !x.element.deleted:
		return x.startChild(t)
	}
	return nil
}

func (x *xmlReader) startElement(k kind, t xml.StartElement) (err error) {
	x.element.reset(k)
	// JOSM keeps what its user has deleted in the file, and marks it.
	x.element.deleted = xmltext.Attr(t, "action") == "delete" || xmltext.Attr(t, "visible") == "false"
	x.element.version, x.open = versionIn(xmltext.Attr(t, "version")), true
	x.tags, x.member, x.started = x.tags[:0], nil, x.read
	if x.element.id, err = idAttr(t, "id"); err == nil && !x.element.deleted {
		x.element.at, err = positionAttrs(t)
	}
	return err
}

func (x *xmlReader) startChild(t xml.StartElement) (err error) {
	e := &x.element
	switch t.Name.Local {
	case "tag":
		x.tags = append(x.tags, tag{[]byte(xmltext.Attr(t, "k")), []byte(xmltext.Attr(t, "v"))})
	case "center":
		e.at, err = positionAttrs(t)
	case "nd":
		if e.kind == way {
			err = addNode(&e.path, t)
		} else if x.member != nil {
			err = addNode(x.member, t)
		}
	case "member":
		if x.member = nil; xmltext.Attr(t, "type") == "way" {
			m := member{inner: xmltext.Attr(t, "role") == "inner"}
			m.way, err = idAttr(t, "ref")
			e.members = append(e.members, m)
			x.member = &e.members[len(e.members)-1].path
		}
	}
	if x.read-x.started > maxElementBytes {
		return errLongElement
	}
	return err
}

func addNode(p *path, t xml.StartElement) error {
	at, err := positionAttrs(t)
	p.positions = append(p.positions, at)
	if err != nil || xmltext.Attr(t, "ref") == "" {
		return err
	}
	id, err := idAttr(t, "ref")
	p.nodes = append(p.nodes, id)
	return err
}

func idAttr(t xml.StartElement, name string) (int64, error) {
	text := xmltext.Attr(t, name)
	id, err := strconv.ParseInt(text, 10, 64)
	if err != nil {
		return 0, fmt.Errorf("the %s of a <%s> is %.40q, not a whole number", name, t.Name.Local, text)
	}
	return id, nil
}

func positionAttrs(t xml.StartElement) (position, error) {
	lonText, latText := xmltext.Attr(t, "lon"), xmltext.Attr(t, "lat")
	if lonText == "" && latText == "" {
		return nowhere, nil
	}
	lon, lonErr := strconv.ParseFloat(strings.TrimSpace(lonText), 64)
	lat, latErr := strconv.ParseFloat(strings.TrimSpace(latText), 64)
	if at := positionAt(lon, lat); lonErr == nil && latErr == nil && at != nowhere {
		return at, nil
	}
	return nowhere, fmt.Errorf("lon %.40q and lat %.40q are not a position in degrees", lonText, latText)
}
