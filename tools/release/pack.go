package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"io/fs"
	"path"
	"testing/fstest"
	"time"
)

// stamp is the time of every file, so that the same source gives the same archive.
var stamp = time.Date(2000, time.January, 1, 0, 0, 0, 0, time.UTC)

// pack returns an archive of the files in one folder, in the platform's usual format.
func pack(folder string, files fstest.MapFS, p platform) (name string, archive []byte, err error) {
	if p.os == "windows" {
		archive, err = packZip(folder, files)
		return folder + ".zip", archive, err
	}
	var out bytes.Buffer
	zipped := gzip.NewWriter(&out)
	w := tar.NewWriter(zipped)
	err = errors.Join(w.AddFS(inFolder(folder, files)), w.Close(), zipped.Close())
	return folder + ".tar.gz", out.Bytes(), err
}

func packZip(folder string, files fstest.MapFS) ([]byte, error) {
	var out bytes.Buffer
	w := zip.NewWriter(&out)
	err := errors.Join(w.AddFS(inFolder(folder, files)), w.Close())
	return out.Bytes(), err
}

func inFolder(folder string, files fstest.MapFS) fstest.MapFS {
	tree := fstest.MapFS{}
	for name, file := range files {
		name = path.Join(folder, name)
		tree[name] = &fstest.MapFile{Data: file.Data, Mode: file.Mode, ModTime: stamp}
		tree[path.Dir(name)] = &fstest.MapFile{Mode: fs.ModeDir | 0o755, ModTime: stamp}
	}
	return tree
}
