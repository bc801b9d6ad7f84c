package netmap

import (
	"cmp"
	"io"
	"net/http"
	"slices"

	"github.com/planemsf/planemsf/internal/editlog"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
	"github.com/planemsf/planemsf/network/netmap/internal/mapserver"
	"github.com/planemsf/planemsf/network/plan"
)

// An Editor serves the live map of a network at "/", and JSON routes under
// "/api/" that docs/editor.md describes. It makes edits one at a time and logs them,
// in memory or, after [Editor.OpenLog], on disk.
//
// It refuses requests from other sites, but has no login: whoever can reach it
// can edit. Its links are relative, so it may stand behind [http.StripPrefix].
type Editor struct {
	server *mapserver.Server
	heldServer
}

// heldServer lets the command close a hazard layer as one step, and only once, through editlog.Of.
type heldServer = editlog.Holder[*mapserver.Server]

// EditorOptions set up an [Editor]. The zero value suits a server on loopback.
type EditorOptions struct {
	// Title heads the map.
	Title string
	// Source is what the log calls the network, for a warning to whoever replays it on another. The default is Title.
	Source string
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
	server.Describe(cmp.Or(opts.Source, opts.Title))
	if opts.Sites != nil {
		server.Survey(opts.Sites, opts.Access)
	}
	return &Editor{server, editlog.Hold(server)}
}

// Access returns that of [EditorOptions.Sites] now, and is an error without those. The first call after
// an edit costs what [plan.MeasureAccess] does, and fails as that does, but holds up edits only to take a
// snapshot. Later calls share its result, in O(1), so that must not be changed.
func (e *Editor) Access() (*plan.Accessibility, error) {
	found, _, err := e.server.Access()
	return found, err
}

// ServeHTTP answers one request. An edit costs what it does in package network,
// and its update of the page reads only the features touched. One that splits or joins
// components also searches the smaller side, and a page that follows an edit takes a snapshot.
func (e *Editor) ServeHTTP(w http.ResponseWriter, r *http.Request) { e.server.ServeHTTP(w, r) }

// ReadEdits makes and logs the edits in r, in any format of [netfile.EditReader].
// It stops at the first bad one, and keeps the steps before it. The notes also have
// the first 100 sentences of [network.Network.Doubt].
func (e *Editor) ReadEdits(r io.Reader) (edits int, notes netfile.Notes, err error) {
	return e.server.ReadEdits(r)
}

// Apply makes and logs one edit, at the cost of [network.Network.Apply]. Like those of
// [Editor.ReadEdits], it is taken to be on record, so it does not start a count of unsaved edits.
func (e *Editor) Apply(edit network.Edit) (network.Result, error) { return e.server.Apply(edit) }

// OpenLog keeps the log in a file until [Editor.Close]. Every edit is then on disk before it is answered, and
// is refused if it cannot be. If the file exists, its edits are made and counted, as by [Editor.ReadEdits].
// Those that the editor has already made must be its first ones, and are not made again.
//
// An end that a crash has cut short is removed, and the notes say so. A file is refused, and left as it is, if it
// is no log, if another editor has it open, or if its edits were made on another network or under other options.
// Some of them may have been made by then, so do not use the editor after an error.
func (e *Editor) OpenLog(path string) (edits int, notes netfile.Notes, err error) {
	return e.server.OpenLog(path)
}

// Close closes the file of [Editor.OpenLog], if there is one, after which edits are refused. A new file that is still empty is removed.
func (e *Editor) Close() error { return e.server.CloseLog() }

// WriteEdits writes the log, in time linear in its size. Applied to the network
// that the editor was given, it leads to the same result.
func (e *Editor) WriteEdits(w io.Writer) error { return e.server.WriteEdits(w) }

// Unsaved counts the edits since the log was last written or downloaded, in O(1). With [Editor.OpenLog] there are none.
func (e *Editor) Unsaved() int { return e.server.Unsaved() }
