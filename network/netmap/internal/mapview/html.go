package mapview

import (
	"crypto/sha256"
	"embed"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"html"
	"io"
	"io/fs"
	"regexp"
	"strings"

	"github.com/planemsf/planemsf/internal/invariant"
)

//go:embed page/*.js page/*.css page/*.html
var files embed.FS

var (
	// moduleSyntax matches what a script needs only while it is a file of its own.
	moduleSyntax = regexp.MustCompile(`(?m)^(import .*\n|export )`)
	importLine   = regexp.MustCompile(`(?m)^import .*"\./(\w+)\.js";$`)
)

// WriteHTML writes the scene as one page that needs no other file. Its policy
// lets only its own script and styles run, and lets only an editor connect anywhere.
func (s *Scene) WriteHTML(w io.Writer) error {
	entry, tools, table, chart, connect := "viewer", "", "", "", "'none'"
	switch {
	case s.Editing != nil:
		entry, tools, connect = "editor", file("editor.html"), "'self'"
	case s.Table != nil:
		entry, table = "table", file("table.html")
	case s.curve != nil:
		chart = `<section id="chart">` + plot(s.curve, 0, 0, pageChartWidth) + "</section>"
	}
	script, styles := bundle(entry)
	policy := fmt.Sprintf("default-src 'none'; script-src %s; style-src %s; connect-src %s; img-src data:; base-uri 'none'; form-action 'none'",
		hash(script), hash(styles), connect)
	parts := strings.NewReplacer("{{policy}}", policy, "{{title}}", html.EscapeString(s.Title),
		"{{styles}}", styles, "{{tools}}", tools, "{{table}}", table, "{{chart}}", chart, "{{script}}", script)
	data := struct {
		Scene
		Packed []byte `json:"packed,omitzero"`
		Graph  []byte `json:"graph,omitzero"` // always packed, since it is read only on a click
	}{Scene: *s}
	if s.roads != nil {
		var err error
		if data.Graph, err = zipped(s.graph()); err != nil {
			return err
		}
	}
	if len(s.Shapes) > mostPlainShapes || s.Table != nil && len(s.Table.Rows) > mostPlainShapes {
		drawn := &s.drawing
		if s.Editing == nil {
			drawn = s.rounded()
		}
		packed, err := drawn.pack()
		if err != nil {
			return err
		}
		data.drawing, data.Packed = drawing{}, packed
	}
	head, tail, _ := strings.Cut(file("page.html"), "{{scene}}")
	if _, err := parts.WriteString(w, head); err != nil {
		return err
	}
	// The encoder escapes every <, so no text can end the element.
	if err := json.NewEncoder(w).Encode(data); err != nil {
		return err
	}
	_, err := parts.WriteString(w, tail)
	return err
}

// bundle makes one module of a script and all that it imports, whose top-level names must
// differ. A script's style sheet, if it has one, has the same name, and follows page.css.
func bundle(entry string) (script, styles string) {
	styles = file("page.css")
	added := map[string]bool{}
	var add func(name string)
	add = func(name string) {
		if added[name] {
			return
		}
		added[name] = true
		text := file(name + ".js")
		for _, imported := range importLine.FindAllStringSubmatch(text, -1) {
			add(imported[1])
		}
		script += moduleSyntax.ReplaceAllString(text, "")
		if _, err := fs.Stat(files, "page/"+name+".css"); err == nil {
			styles += file(name + ".css")
		}
	}
	add(entry)
	return script, styles
}

// file returns a part of the page with the line ends that a browser hashes.
func file(name string) string {
	text, err := files.ReadFile("page/" + name)
	invariant.Must(err)
	return strings.ReplaceAll(string(text), "\r\n", "\n")
}

func hash(text string) string {
	sum := sha256.Sum256([]byte(text))
	return "'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) + "'"
}
