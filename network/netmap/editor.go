package netmap

import (
	"cmp"
	"io"
	"net/http"
	"slices"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
	"github.com/planemsf/planemsf/network/netmap/internal/mapserver"
)

// An Editor serves the live map of a network at "/", and JSON routes under
// "/api/" that docs/maps.md describes. It makes edits one at a time and logs them.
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
}

// NewEditor returns an editor of n, which nothing else may use while the editor
// serves. It costs what [Changes] does.
func NewEditor(n *network.Network, opts EditorOptions) *Editor {
	return &Editor{mapserver.New(n, cmp.Or(opts.Title, defaultTitle), slices.Clone(opts.Hosts))}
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
