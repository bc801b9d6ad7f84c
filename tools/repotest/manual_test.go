package repotest

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func pages(t *testing.T) map[string]string {
	paths, err := filepath.Glob("../../docs/*.md")
	require.NoError(t, err)
	texts := map[string]string{}
	for _, path := range append(paths, "../../README.md") {
		text, err := os.ReadFile(path)
		require.NoError(t, err)
		texts[path] = string(text)
	}
	return texts
}

func TestEveryGoSnippetIsAnExample(t *testing.T) {
	source, err := os.ReadFile("snippets_test.go")
	require.NoError(t, err)
	examples, snippets := strings.ReplaceAll(string(source), "\n\t", "\n"), 0
	for path, text := range pages(t) {
		for _, snippet := range regexp.MustCompile("(?s)```go\n(.*?)```").FindAllStringSubmatch(text, -1) {
			assert.True(t, strings.Contains(examples, snippet[1]), "%s has a snippet that snippets_test.go does not run:\n%s", path, snippet[1])
			snippets++
		}
	}
	require.Positive(t, snippets)
}

func anchors(text string) (found []string) {
	for _, heading := range regexp.MustCompile(`(?m)^#+ (.*)$`).FindAllStringSubmatch(text, -1) {
		plain := regexp.MustCompile(`[^a-z0-9 -]`).ReplaceAllString(strings.ToLower(heading[1]), "")
		found = append(found, strings.ReplaceAll(plain, " ", "-"))
	}
	return found
}

func TestLinksLeadSomewhere(t *testing.T) {
	all := pages(t)
	for path, text := range all {
		for _, link := range regexp.MustCompile(`\]\(([^):#]*)#?([^):]*)\)`).FindAllStringSubmatch(text, -1) {
			target := path
			if link[1] != "" {
				target = filepath.Join(filepath.Dir(path), link[1])
			}
			linked, err := os.ReadFile(target)
			if assert.NoError(t, err, path) && link[2] != "" {
				assert.Contains(t, anchors(string(linked)), link[2], path)
			}
		}
		if name := filepath.Base(path); name != "README.md" {
			assert.True(t, strings.Contains(all["../../README.md"], "(docs/"+name+")"), "the README does not list %s", name)
		}
	}
}
