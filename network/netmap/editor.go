package netmap

import (
	"cmp"
	"io"
	"net/http"
	"slices"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
	"github.com/planemsf/planemsf/network/netmap/internal/mapserver"
	"github.com/planemsf/planemsf/network/plan"
)

// An Editor serves the live map of a network at "/", and JSON routes under
// "/api/" that docs/editor.md describes. It makes edits one at a time and logs them.
//
// It refuses requests from other sites, but has no login: whoever can reach it
// can edit. Its links are relative, so it may stand behind [http.StripPrefix].
type Editor struct{ server *mapserver.Server }

// EditorOptions set up an [Editor]. The zero value suits a server on loopback.
type EditorOptions struct {
	// Title heads the map.
	Title string
	// Hosts are the names, without a port, that the editor answers to besides
	// localhost and IP addresses.
	Hosts []string
	// Sites, unless nil, are drawn with their access, and the page says what each edit does to them.
	Sites []netfile.Site
	// Access says how they are measured. With no source, they are joined or cut off from the rest, as
	// in [plan.CriticalWith], and have no travel. With no Before, they are compared with the network as given.
	// The editor keeps the slices of both fields, so they must not be changed.
	Access plan.AccessOptions
}

// NewEditor returns an editor of n, which nothing else may use while the editor
// serves. It costs what [Changes] does. [Editor.Access] tells whether the sites can be measured.
func NewEditor(n *network.Network, opts EditorOptions) *Editor {
	server := mapserver.New(n, cmp.Or(opts.Title, defaultTitle), slices.Clone(opts.Hosts))
	if opts.Sites != nil {
		server.Survey(opts.Sites, opts.Access)
	}
	return &Editor{server}
}

// Access returns that of [EditorOptions.Sites] now, and is an error without those. The first call after
// an edit costs what [plan.MeasureAccess] does, and fails as that does, but holds up edits only to take a
// snapshot. Later calls share its result, in O(1), so that must not be changed.
func (e *Editor) Access() (*plan.Accessibility, error) {
	found, _, err := e.server.Access()
	return found, err
}

// ServeHTTP answers one request. An edit costs what it does in package network,
// and its update of the page reads only the features touched.
func (e *Editor) ServeHTTP(w http.ResponseWriter, r *http.Request) { e.server.ServeHTTP(w, r) }

// ReadEdits makes and logs the edits in r, in any format of [netfile.EditReader].
// It stops at the first bad one, and keeps those before it.
func (e *Editor) ReadEdits(r io.Reader) (edits int, notes netfile.Notes, err error) {
	return e.server.ReadEdits(r)
}

// Apply makes and logs one edit, at the cost of [network.Network.Apply]. Like those of
// [Editor.ReadEdits], it is taken to be on record, so it does not start a count of unsaved edits.
func (e *Editor) Apply(edit network.Edit) (network.Result, error) { return e.server.Apply(edit) }

// WriteEdits writes the log, in time linear in its size. Applied to the network
// that the editor was given, it leads to the same result.
func (e *Editor) WriteEdits(w io.Writer) error { return e.server.WriteEdits(w) }

// Unsaved counts the edits since the log was last written or downloaded, in O(1).
func (e *Editor) Unsaved() int { return e.server.Unsaved() }
