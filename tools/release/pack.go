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
	tree := fstest.MapFS{}
	for name, file := range files {
		name = path.Join(folder, name)
		tree[name] = &fstest.MapFile{Data: file.Data, Mode: file.Mode, ModTime: stamp}
		tree[path.Dir(name)] = &fstest.MapFile{Mode: fs.ModeDir | 0o755, ModTime: stamp}
	}
	var out bytes.Buffer
	if p.os == "windows" {
		w := zip.NewWriter(&out)
		err = errors.Join(w.AddFS(tree), w.Close())
		return folder + ".zip", out.Bytes(), err
	}
	zipped := gzip.NewWriter(&out)
	w := tar.NewWriter(zipped)
	err = errors.Join(w.AddFS(tree), w.Close(), zipped.Close())
	return folder + ".tar.gz", out.Bytes(), err
}
