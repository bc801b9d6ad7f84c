package repotest

import (
	"go/scanner"
	"go/token"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// A message of the library holds its remedy as a value, which only the command words as a flag.
func TestTheLibraryNamesNoFlag(t *testing.T) {
	flag, found := regexp.MustCompile(`(^|\W)--[a-z]`), map[string]bool{}
	require.NoError(t, filepath.WalkDir("../../network", func(path string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go") {
			return err
		}
		source, err := os.ReadFile(path)
		var s scanner.Scanner
		s.Init(token.NewFileSet().AddFile(path, -1, len(source)), source, nil, 0)
		for _, kind, text := s.Scan(); kind != token.EOF; _, kind, text = s.Scan() {
			if kind == token.STRING && flag.MatchString(text) {
				found[filepath.ToSlash(path)] = true
			}
		}
		return err
	}))
	assert.Equal(t, map[string]bool{"../../network/inspect/advice.go": true}, found, "only Advice.Flags is asked for flags")
}
