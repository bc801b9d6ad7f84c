package geotiff

import (
	"bytes"
	"errors"
	"io"
	"os"
	"path/filepath"

	"github.com/planemsf/planemsf/internal/scratch"
	"github.com/planemsf/planemsf/network/netfile/internal/format"
)

// files are those that one raster has open.
type files struct {
	open   []*os.File
	folder string // a temporary one, or ""
}

// input returns the images of the raster itself. The parts of a TIFF file lie in any order, so a stream must be kept whole.
func (fs *files) input(in *format.Input) (_ []image, err error) {
	if in.Path != "" {
		return fs.images(in.Path)
	}
	if whole, err := in.Peek(in.Size()); errors.Is(err, io.EOF) {
		return imagesOf(io.NewSectionReader(bytes.NewReader(whole), 0, int64(len(whole))))
	} else if err != nil {
		return nil, err
	}
	if fs.folder, err = scratch.Folder("planemsf-geotiff-"); err != nil {
		return nil, err
	}
	path := filepath.Join(fs.folder, "copy.tif")
	if err := scratch.Copy(path, in.Reader); err != nil {
		return nil, err
	}
	return fs.images(path)
}

func (fs *files) images(path string) ([]image, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	fs.open = append(fs.open, f)
	size, err := f.Seek(0, io.SeekEnd)
	if err != nil {
		return nil, err
	}
	return imagesOf(io.NewSectionReader(f, 0, size))
}

func (fs *files) close() {
	for _, f := range fs.open {
		_ = f.Close()
	}
	if fs.folder != "" {
		scratch.Remove(fs.folder)
	}
}
