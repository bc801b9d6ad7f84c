package main

import (
	"bytes"
	"io/fs"
	"os"
	"strings"
	"testing/fstest"
)

const pluginSource = "plugins/qgis/planemsf"

// pluginContents returns the files of the QGIS plugin: its source, and the command
// and licences out of the platform's archive.
func pluginContents(version string, p platform, archived fstest.MapFS) (fstest.MapFS, error) {
	files := fstest.MapFS{}
	for _, name := range []string{p.commandName(), "LICENSE", noticesName} {
		files[name] = archived[name]
	}
	if err := addMatches(files, os.DirFS(pluginSource), "*.py", "*.svg", "metadata.txt"); err != nil {
		return nil, err
	}
	metadata, found := files["metadata.txt"]
	if !found {
		return nil, &fs.PathError{Op: "open", Path: pluginSource + "/metadata.txt", Err: fs.ErrNotExist}
	}
	metadata.Data = bytes.Replace(metadata.Data, []byte("version=devel"), []byte("version="+strings.TrimPrefix(version, "v")), 1)
	return files, nil
}
