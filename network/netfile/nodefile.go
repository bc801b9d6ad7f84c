package netfile

import (
	"cmp"
	"errors"
	"fmt"
	"io"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/internal/remedy"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/internal/geodesy"
	"github.com/planemsf/planemsf/network/internal/props"
	"github.com/planemsf/planemsf/network/internal/rules"
	"github.com/planemsf/planemsf/network/netfile/internal/format"
)

var nodeIDColumns = []string{"node_id", "node id", "nodeid", "node", "osmid", "id", "@id", "name"}

// nodeID tries those columns in order, but the feature's own id before its name. Text such
// as NA may be an empty cell or a country, so it counts only if no other id is there.
func nodeID(r *format.Record) string {
	if id := r.File.IDOf(r.Properties); id != "" {
		return props.NodeOf(id)
	}
	doubtful := ""
	for _, column := range nodeIDColumns {
		if column == "name" && r.ID+doubtful != "" {
			break
		}
		value := props.Find(r.Properties, column)
		if id, ok := props.Node(value); ok {
			return id
		}
		text, _ := props.ID(value)
		doubtful = cmp.Or(doubtful, text)
	}
	return props.NodeOf(cmp.Or(r.ID, doubtful))
}

// ReadNodes reads the positions for [network.Options.Nodes]: points with a
// property node_id, node, osmid or id, or the rows of a CSV file with such a column
// and x and y. Read the network's own file first, since its format may set that option.
func (l *Loader) ReadNodes(r io.Reader) (Notes, error) {
	file := l.newFile(r)
	if l.opts.Nodes == "" {
		return Notes{}, file.named(remedy.Errorf("%w: a file of nodes needs %v", network.ErrBadOption, remedy.Nodes))
	}
	in, err := open(r, format.Nodes)
	if err == nil {
		in.table.projected, in.target = l.systems.projected(), &l.systems
		seen := map[string]orb.Point{}
		err = in.each(func(r *format.Record) error {
			file.onPlane, l.systems.onPlane = in.OnPlane, in.OnPlane
			return at(r.Line, l.addNode(r, seen))
		})
		if err == nil && len(seen) == 0 {
			err = errors.New("there are no nodes")
		}
	}
	file.notes = in.notes
	l.systems.endLayer()
	return file.notes, file.named(in.fitReprojection(err))
}

func (l *Loader) addNode(r *format.Record, seen map[string]orb.Point) error {
	if l.systems.add(r); r.EndsLayer || r.LeftOut {
		return nil
	}
	id := nodeID(r)
	switch earlier, repeated := seen[id]; {
	case id == "":
		return remedy.Errorf("the node has no id; give it one of the properties %q, or name another with %v", nodeIDColumns, remedy.FileID.To("PROP"))
	case len(r.Points) != 1:
		return fmt.Errorf("node %q: it must be one point", id)
	case !geodesy.Planar.Valid(r.Points[0]):
		return fmt.Errorf("node %q: %w: %v is not a pair of finite numbers", id, network.ErrBadPosition, r.Points[0])
	case repeated && earlier != r.Points[0]:
		return fmt.Errorf("node %q: it is at %v, and earlier at %v", id, r.Points[0], earlier)
	}
	seen[id] = r.Points[0]
	rules.Of(l.builder).Origin.DeclareNode(id)
	l.needBuilder().SetNode(id, r.Points[0])
	return nil
}
