package netfile

import (
	"errors"
	"fmt"
	"io"
	"os"
	"regexp"
	"strings"

	"github.com/planemsf/planemsf/network"
)

// Open opens a file, whose path may be followed by settings for it alone:
//
//	facilities.zip|where=category=Medical|id=FACILITY_ID
//
// [ParseSource] has the rules. The caller must close the source.
func Open(argument string) (*Source, error) {
	s, err := ParseSource(argument)
	if err != nil {
		return nil, err
	}
	if s.Reader, err = os.Open(s.Path); err != nil {
		return nil, err
	}
	return &s, nil
}

// Close closes the Reader, if that can be closed.
func (s *Source) Close() error {
	if closer, ok := s.Reader.(io.Closer); ok {
		return closer.Close()
	}
	return nil
}

// ParseSource returns what [Open] does, but with no Reader. The keys layer, where, id,
// name, crs, xy and encoding set the fields of [Source], and where may be repeated. Of
// what QGIS writes, layername, layerid and geometrytype are read too. A path that exists
// as written has no settings. A bad setting is a [network.ErrBadOption], and the
// source then still has its Path.
func ParseSource(argument string) (Source, error) {
	s := Source{Name: argument, Path: pathOf(argument)}
	given := map[string]bool{}
	for _, setting := range splitSettings(argument[len(s.Path):]) {
		key, value, _ := strings.Cut(setting, "=")
		key = strings.Replace(strings.ToLower(strings.TrimSpace(key)), "layername", "layer", 1)
		err := s.set(key, value)
		switch {
		case err == nil && strings.TrimSpace(value) == "":
			err = errors.New("it needs a value after =")
		case err == nil && given[key] && key != "where":
			err = errors.New("it is given twice")
		}
		if given[key] = true; err != nil {
			return s, fmt.Errorf("%.0w%s: the setting %q: %w", network.ErrBadOption, s.Path, key, err)
		}
	}
	return s, nil
}

// pathOf returns the longest part before a bar that exists, or else the shortest.
func pathOf(argument string) string {
	for path := argument; ; path = path[:strings.LastIndexByte(path, '|')] {
		if _, err := os.Stat(path); err == nil || !strings.Contains(path, "|") {
			return path
		}
	}
}

var (
	startsWithKey = regexp.MustCompile(`^\s*[\w:-]+\s*=`)
	mayHoldBar    = regexp.MustCompile(`(?i)^\s*(where|layer|layername|subset)\s*=`)
)

// splitSettings parts text that starts with a bar. A bar belongs to a condition or a
// layer's name if it is doubled, as OR may be written, or if no key follows it.
func splitSettings(text string) (settings []string) {
	parts := strings.Split(strings.TrimSuffix(text, "|"), "|")
	for i := 1; i < len(parts); i++ {
		if i == 1 || !mayHoldBar.MatchString(settings[len(settings)-1]) || parts[i-1] != "" && startsWithKey.MatchString(parts[i]) {
			settings = append(settings, parts[i])
		} else {
			settings[len(settings)-1] += "|" + parts[i]
		}
	}
	return settings
}

func (s *Source) set(key, value string) (err error) {
	switch trimmed := strings.TrimSpace(value); key {
	case "layer":
		s.Layer = value
	case "where":
		s.Where, err = network.ParseFilter(append(s.Where.Conditions(), value)...)
	case "id":
		s.ID = trimmed
	case "name":
		s.NameProperty = trimmed
	case "crs":
		s.CRS = trimmed
		_, _, err = parseCRS(trimmed)
	case "xy":
		if s.XY = trimmed; strings.Count(value, ",") != 1 {
			err = fmt.Errorf("%q is not X,Y, the names of two columns", value)
		}
	case "encoding":
		s.Encoding, err = trimmed, CheckEncoding(trimmed)
	case "layerid":
		s.layerByNumber = true
	case "geometrytype":
		s.content, err = contentOf(value)
	case "uniquegeometrytype": // a hint by which QGIS opens the file sooner
	case "subset":
		err = errors.New("it holds SQL, which is not read; write the filter as where=COND, such as where=class=primary,trunk AND lanes>1")
	default:
		err = errors.New("there is no such setting; the keys are layer, where, id, name, crs, xy and encoding")
	}
	return err
}
