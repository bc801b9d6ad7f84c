package main

import (
	"regexp"
	"strings"

	"github.com/planemsf/planemsf/internal/remedy"
	"github.com/planemsf/planemsf/internal/wording"
)

func init() { remedy.WordBy(asFlag) }

// otherwiseNamed has the options whose flags are not named after them.
var otherwiseNamed = map[remedy.Option]string{
	remedy.Closing:    string(remedy.Closing),
	remedy.Gap:        "--gap",
	remedy.Inspect:    "planemsf inspect",
	remedy.NodeFile:   "--node-file",
	remedy.OtherLayer: `"FILE|layername=NAME" in place of FILE`,
	remedy.SitesLayer: "--sites-layer",
	remedy.System:     "--crs",
}

var wordBreak = regexp.MustCompile(`([a-z])([A-Z])`)

// asFlag words a remedy as the user would type it: Options.MergeTwins is --merge-twins.
func asFlag(s remedy.Setting) string {
	flag, ok := otherwiseNamed[s.Option]
	if !ok {
		name := string(s.Option)
		flag = "--" + strings.ToLower(wordBreak.ReplaceAllString(name[strings.IndexByte(name, '.')+1:], "$1-$2"))
	}
	if s.Value == "" {
		return flag
	}
	return flag + " " + wording.ForShell(s.Value)
}
