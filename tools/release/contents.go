package main

import (
	"archive/zip"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing/fstest"
)

// shipped are the files beside the command: enough for the guide to work.
var shipped = []string{"LICENSE", "README.md", "docs/*", "testdata/*.*"}

const noticesName = "THIRD-PARTY.txt"

// contents returns the files of one platform's archive.
func contents(version string, p platform) (fstest.MapFS, error) {
	binary, buildErr := compile(version, p)
	notices, noticesErr := thirdPartyNotices(p)
	if err := errors.Join(buildErr, noticesErr); err != nil {
		return nil, err
	}
	files := fstest.MapFS{p.commandName(): {Data: binary, Mode: 0o755}, noticesName: {Data: notices, Mode: 0o644}}
	return files, addMatches(files, os.DirFS("."), shipped...)
}

// addMatches adds to files those in a folder that match a pattern.
func addMatches(files fstest.MapFS, folder fs.FS, patterns ...string) error {
	for _, pattern := range patterns {
		paths, _ := fs.Glob(folder, pattern) // the patterns are valid
		for _, path := range paths {
			data, err := fs.ReadFile(folder, path)
			if err != nil {
				return err
			}
			files[path] = &fstest.MapFile{Data: data, Mode: 0o644}
		}
	}
	return nil
}

func compile(version string, p platform) ([]byte, error) {
	dir, err := os.MkdirTemp("", "planemsf-release")
	if err != nil {
		return nil, err
	}
	defer func() { _ = os.RemoveAll(dir) }()
	path := filepath.Join(dir, "planemsf")
	if _, err := goFor(p, "build", "-trimpath", "-ldflags", "-s -w -X main.version="+version, "-o", path, command); err != nil {
		return nil, err
	}
	return os.ReadFile(path)
}

var licenceFile = regexp.MustCompile(`(?i)^(licen[cs]e|copying|notice)`)

// thirdPartyNotices gathers the licences of all that is linked into the command.
func thirdPartyNotices(p platform) ([]byte, error) {
	goroot, rootErr := goFor(p, "env", "GOROOT")
	list, listErr := goFor(p, "list", "-deps", "-f", "{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{end}}", command)
	if err := errors.Join(rootErr, listErr); err != nil {
		return nil, err
	}
	var notices []byte
	for _, module := range slices.Compact(slices.Sorted(strings.SplitSeq("Go "+goroot+"\n"+list, "\n"))) {
		name, dir, _ := strings.Cut(module, " ")
		entries, err := os.ReadDir(dir)
		entries = slices.DeleteFunc(entries, func(e os.DirEntry) bool { return e.IsDir() || !licenceFile.MatchString(e.Name()) })
		if len(entries) == 0 {
			return nil, errors.Join(fmt.Errorf("found no licence of %s", name), err)
		}
		for _, entry := range entries {
			text, err := os.ReadFile(filepath.Join(dir, entry.Name()))
			if err != nil {
				return nil, err
			}
			notices = fmt.Appendf(notices, "== %s: %s\n\n%s\n", name, entry.Name(), text)
		}
	}
	table, err := zip.OpenReader("network/internal/proj/epsg.zip")
	if err != nil {
		return nil, err
	}
	credit, err := fs.ReadFile(table, "CREDIT")
	return fmt.Appendf(notices, "== Coordinate systems\n\n%s", credit), errors.Join(err, table.Close())
}
