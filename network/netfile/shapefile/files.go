package shapefile

import (
	"archive/zip"
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/planemsf/planemsf/network/netfile/internal/format"
	"github.com/planemsf/planemsf/network/netfile/internal/textfile"
)

// A fileSet is the files of one Shapefile.
type fileSet struct {
	base string // their name without its extension, or "" on a pipe
	// open takes an extension in small letters. It returns fs.ErrNotExist for a
	// file that is not there, and the size of one that is, if that is known.
	open      func(extension string) (io.ReadCloser, int64, error)
	size      int64 // what they take as stored, as far as they have been opened
	allowance format.Allowance
	// unknownEncoding is the fault of the .cpg file, which counts only once some text needs that encoding.
	unknownEncoding error
}

// besideFile returns the set that the file being read belongs to, as the member with this extension.
func besideFile(in *format.Input, own string) *fileSet {
	if in.Path == "" {
		return &fileSet{open: func(extension string) (io.ReadCloser, int64, error) {
			if extension != own {
				return nil, 0, fs.ErrNotExist
			}
			return io.NopCloser(in.Reader), 0, nil
		}}
	}
	stem := strings.TrimSuffix(in.Path, filepath.Ext(in.Path))
	s := &fileSet{base: filepath.Base(stem)}
	s.open = func(extension string) (io.ReadCloser, int64, error) {
		names := []string{stem + extension, stem + strings.ToUpper(extension)}
		if extension == own {
			names = []string{in.Path}
		}
		for _, name := range names {
			if info, err := os.Stat(name); err == nil {
				s.size += info.Size()
				f, err := os.Open(name)
				return f, info.Size(), err
			}
		}
		return nil, 0, fs.ErrNotExist
	}
	return s
}

// maxTrustedSize is how much room is made for a file before it has shown that it is as long as an archive says.
const maxTrustedSize = 256 << 20

// read returns a whole file, or nil if it is not there.
func (s *fileSet) read(extension string) ([]byte, error) {
	f, size, err := s.open(extension)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	} else if err != nil {
		return nil, s.fault(extension, err)
	}
	defer func() { _ = f.Close() }()
	if err := s.allowance.Keep(size, s.size); err != nil {
		return nil, s.fault(extension, err)
	}
	if size == 0 { // A buffer that doubles would take more.
		data, err := io.ReadAll(f)
		return data, s.fault(extension, err)
	}
	data := bytes.NewBuffer(make([]byte, 0, min(size, maxTrustedSize)+bytes.MinRead))
	_, err = data.ReadFrom(f)
	return data.Bytes(), s.fault(extension, err)
}

// fault names the file at fault, if err is not nil.
func (s *fileSet) fault(extension string, err error) error {
	if err == nil || s.base == "" {
		return err
	}
	return fmt.Errorf("%s: %w", s.base+extension, err)
}

const zipMagic = "PK\x03\x04"

func readZip(in *format.Input) error {
	start, _ := in.Peek(in.Buffered())
	otherFormat := textfile.Recognize(start)
	var stored interface {
		io.ReaderAt
		io.Seeker
	}
	if in.Path == "" {
		data, err := io.ReadAll(in.Reader) // The list of files is at the end.
		if err != nil {
			return err
		}
		stored = bytes.NewReader(data)
	} else {
		f, err := os.Open(in.Path)
		if err != nil {
			return err
		}
		defer func() { _ = f.Close() }()
		stored = f
	}
	size, err := stored.Seek(0, io.SeekEnd)
	if err != nil {
		return err
	}
	archive, err := zip.NewReader(stored, size)
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // No name in it is used as a path.
		return fmt.Errorf("the zip archive is damaged or cut short: its list of files is not at its end, byte %d", size)
	}
	sets, layers := setsIn(archive, size, in.Want == format.Edits)
	if len(sets) == 0 {
		return noShapefile(archive, otherFormat)
	}
	i, err := in.Pick(layers)
	if err != nil {
		return err
	}
	return sets[i].emit(in)
}

func setsIn(archive *zip.Reader, size int64, forEdits bool) (sets []*fileSet, layers []format.Layer) {
	members, named := map[string]*zip.File{}, map[string]int{}
	for _, f := range archive.File {
		members[strings.ToLower(f.Name)] = f
	}
	for _, f := range archive.File {
		// macOS adds a file ._NAME beside each.
		if !strings.EqualFold(path.Ext(f.Name), ".shp") || strings.HasPrefix(path.Base(f.Name), "._") {
			continue
		}
		s := &fileSet{base: strings.TrimSuffix(f.Name, path.Ext(f.Name)), size: size}
		s.open = func(extension string) (io.ReadCloser, int64, error) {
			member := members[strings.ToLower(s.base)+extension]
			if member == nil {
				return nil, 0, fs.ErrNotExist
			}
			r, err := member.Open() // This holds it to the size that it states.
			return r, int64(member.UncompressedSize64), err
		}
		sets = append(sets, s)
		named[path.Base(s.base)]++
	}
	for _, s := range sets {
		layer := format.Layer{Name: s.base, Content: s.content(forEdits)}
		if named[path.Base(s.base)] == 1 {
			layer.Name = path.Base(s.base)
		}
		layers = append(layers, layer)
	}
	return sets, layers
}

// content looks at the headers. Their faults show if this Shapefile is the one read.
func (s *fileSet) content(forEdits bool) (content format.Content) {
	if f, _, err := s.open(".shp"); err == nil {
		header := make([]byte, headerBytes)
		_, _ = readFull(f, header)
		_ = f.Close()
		content = contents[binary.LittleEndian.Uint32(header[32:])%10]
	}
	if !forEdits {
		return content
	}
	if f, _, err := s.open(".dbf"); err == nil {
		t, err := openTable(f, nil, nil)
		if err == nil && slices.ContainsFunc(t.columns, func(c column) bool { return format.IsEditColumn(c.name) }) {
			content |= format.HasEdits
		}
		_ = f.Close()
	}
	return content
}

// readOnceUnpacked matches the names of files that need no other program.
var readOnceUnpacked = regexp.MustCompile(`(?i)\.(gpkg|(geo)?json[ls]?|csv|osm|pbf|graphml|tiff?|zip)$`)

// noShapefile explains an archive that has none. Spreadsheets and KMZ files are
// zip archives too, and otherFormat is the error for what this one seemed to be.
func noShapefile(archive *zip.Reader, otherFormat error) error {
	var names []string
	for _, f := range archive.File {
		if !strings.HasPrefix(f.Name, "__MACOSX/") {
			names = append(names, strings.ReplaceAll(f.Name, `\`, "/"))
		}
	}
	// A table or a list of files that comes with a geodatabase is not what the user is after.
	member := slices.IndexFunc(names, func(name string) bool { return textfile.InGeodatabase(name) != nil })
	if member < 0 && !slices.ContainsFunc(names, readOnceUnpacked.MatchString) {
		if !errors.Is(otherFormat, textfile.ErrZip) {
			return otherFormat
		}
		member = slices.IndexFunc(names, func(name string) bool { return textfile.ByName(name) != nil })
	}
	switch {
	case member >= 0:
		convertible := textfile.ByName(names[member])
		convertible.Member = convertible.File
		return convertible
	case slices.ContainsFunc(names, func(name string) bool { return path.Ext(name) == ".gdbtable" }):
		return errors.New("the zip archive holds the files of a File Geodatabase; unpack them into a folder NAME.gdb, and give that")
	}
	return fmt.Errorf("the zip archive holds no Shapefile, but %.60q; unpack it, and give the file that has the data", names[:min(len(names), 5)])
}
