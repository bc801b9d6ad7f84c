package main

import (
	"regexp"
	"strings"

	"github.com/planemsf/planemsf/internal/remedy"
	"github.com/planemsf/planemsf/internal/wording"
)

func init() { remedy.WordBy(asFlag) }

// otherwiseNamed has the options whose flags are not named after them, and the keys of those that are settings of a file.
var otherwiseNamed = map[remedy.Option]string{
	remedy.Closing:     string(remedy.Closing),
	remedy.Critical:    "planemsf critical",
	remedy.FileCRS:     "crs=",
	remedy.FileID:      "id=",
	remedy.FileWhere:   "where=",
	remedy.Gap:         "--gap",
	remedy.Inspect:     "planemsf inspect",
	remedy.NodeFile:    "--node-file",
	remedy.OtherLayer:  `"FILE|layer=NAME" in place of FILE`,
	remedy.SourceIDs:   "--source",
	remedy.SourceRoads: "--source-roads",
	remedy.Sources:     "--sources",
	remedy.System:      "--crs",
}

var wordBreak = regexp.MustCompile(`([a-z])([A-Z])`)

// asFlag words a remedy as the user would type it: Options.MergeTwins is --merge-twins.
func asFlag(s remedy.Setting) string {
	flag, ok := otherwiseNamed[s.Option]
	if !ok {
		name := string(s.Option)
		flag = "--" + strings.ToLower(wordBreak.ReplaceAllString(name[strings.IndexByte(name, '.')+1:], "$1-$2"))
	}
	switch {
	case s.Value == "":
		return flag
	case strings.HasSuffix(flag, "="):
		return asSetting(flag, s.Value)
	case s.Option == remedy.Encoding || s.Option == remedy.XY: // the flag holds for every input
		return asSetting(flag[2:]+"=", s.Value) + " or " + flag + " " + wording.ForShell(s.Value)
	}
	return flag + " " + wording.ForShell(s.Value)
}

// asSetting words a remedy for one file. Double quotes suit the shells of Windows too, but do not hide all from the others.
func asSetting(key, value string) string {
	if strings.ContainsAny(value, "!$`\"\\") {
		return wording.ForShell("FILE|" + key + value)
	}
	return `"FILE|` + key + value + `"`
}
