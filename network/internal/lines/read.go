package lines

import (
	"fmt"
	"slices"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/internal/remedy"
	"github.com/planemsf/planemsf/network/internal/crs"
	"github.com/planemsf/planemsf/network/internal/fault"
	"github.com/planemsf/planemsf/network/internal/levels"
	"github.com/planemsf/planemsf/network/internal/nodes"
	"github.com/planemsf/planemsf/network/internal/props"
	"github.com/planemsf/planemsf/network/internal/rules"
	"github.com/planemsf/planemsf/network/internal/topology"
)

// A Reader turns features into lines, for the build and for inserts alike. Many goroutines may use one.
type Reader struct {
	Rules *rules.Rules
	Frame *crs.Frame
	Nodes *nodes.Table // nil unless ends join by id
	// Saved is set for an edge of a saved network, and has its node ids, if any.
	Saved *[2]string
}

// A Row is a feature that has lines, during a build.
type Row struct {
	ID     string // "" until ids.NameRows if the feature has none
	Cost   rules.Cost
	Number int32
	Lines  int32 // how many
}

// Append checks the parts of a feature, and appends those that can be edges. It takes time linear in the feature.
func (r Reader) Append(lines []Line, parts []*Drawn, properties []byte) (_ []Line, err error) {
	var reading levels.Reading
	if r.Rules.JoinsByGeometry() || r.Rules.Levels.PartsEnds() {
		if reading, err = r.Rules.Levels.Read(properties); err != nil {
			return lines, err
		}
	}
	start, metric, shared := len(lines), r.Frame.Metric, Facts{Properties: properties, Existing: r.Rules.IsExisting(properties)}
	shared.HasConnectors = props.MayListConnectors(properties)
	for i, part := range parts {
		for j, p := range part.Points {
			if !metric.Valid(p) {
				return lines, fmt.Errorf("position %d of part %d: %w", j+1, i+1, r.Frame.BadPosition(p))
			}
		}
		points, origins := topology.DropRepeats(metric, part.Points)
		if len(points) == 0 {
			continue
		}
		profile := reading.Profile(metric, points, part.Text, [2]bool{i == 0, i == len(parts)-1})
		if len(points) == 1 {
			// A lift has one position on the map, and is an edge if its ends can be told apart.
			isLift := (r.Nodes != nil || r.Saved != nil) && len(parts) == 1 || profile.JoinsAtEnd(0) != profile.JoinsAtEnd(1)
			if !isLift || len(part.Points) == 1 {
				continue
			}
			points, origins = []orb.Point{points[0], points[0]}, []int32{0, int32(len(part.Points) - 1)}
		}
		l := Line{Facts: shared}
		if l.Drawn = part; origins != nil {
			l.rare = &rareFacts{points: points, origins: origins}
		}
		if profile != nil {
			l.needRare().profile = profile
		}
		lines = append(lines, l)
	}
	if r.Nodes != nil {
		lines, err = r.link(lines, start, parts, shared)
	}
	if err == nil && len(lines) > start && r.Rules.BySpeed() {
		err = r.checkSpeed(&lines[start])
	}
	return lines, err
}

// checkSpeed refuses a line whose minutes cannot be told.
func (r Reader) checkSpeed(l *Line) error {
	if l.Unplaced() {
		names := l.Nodes()
		return remedy.Errorf("%w: the link from node %q to %q has no geometry, and so no length for a speed; "+
			"%v gives the nodes positions, or %v in place of the speed takes its weight as its travel", fault.ErrNoLine, names[0], names[1], remedy.NodeFile, remedy.ByWeight)
	}
	_, err := r.Rules.SpeedOf(l.Properties)
	return err
}

// NodesOf reads the ids at the two ends of a feature.
func (r Reader) NodesOf(properties []byte) ([2]string, error) {
	if r.Saved != nil {
		return *r.Saved, nil
	}
	return r.Rules.NodesOf(properties)
}

// link makes the lines read from a feature one way between its nodes. If it has none, it adds one.
func (r Reader) link(lines []Line, start int, parts []*Drawn, shared Facts) ([]Line, error) {
	names, err := r.NodesOf(shared.Properties)
	if err != nil {
		return lines, err
	}
	if len(lines) == start {
		if shared.Drawn, err = r.straight(names, parts); err != nil {
			return lines, err
		}
		lines = append(lines, Line{Facts: shared})
	}
	from := names[0]
	for i := start; i < len(lines); i++ {
		to := names[1]
		if i+1 < len(lines) {
			to = r.nodeBetweenParts(names, &lines[i], &lines[i+1])
		}
		lines[i].needRare().nodes, from = [2]string{from, to}, to
	}
	return lines, nil
}

// straight draws a link whose parts have no length, or returns nil if it has no place.
func (r Reader) straight(names [2]string, parts []*Drawn) (*Drawn, error) {
	from, to := r.Nodes.Place(names[0]), r.Nodes.Place(names[1])
	if i := slices.IndexFunc(parts, func(part *Drawn) bool { return len(part.Points) > 0 }); i >= 0 {
		from.At, to.At = parts[i].Points[0], parts[i].Points[0]
	} else if !from.Placed || !to.Placed {
		return nil, nil
	}
	for _, node := range [2]nodes.Node{from, to} {
		if !r.Frame.Metric.Valid(node.At) {
			return nil, fmt.Errorf("node %q: %w", node.ID, r.Frame.BadPosition(node.At))
		}
	}
	return &Drawn{Points: orb.LineString{from.At, to.At}}, nil
}

// nodeBetweenParts makes up an id that a twin of the feature would make up too.
func (r Reader) nodeBetweenParts(names [2]string, before, after *Line) string {
	at := slices.MinFunc([]orb.Point{before.Tip(1), after.Tip(0)}, r.Frame.Metric.Compare)
	return fmt.Sprintf("%s-%s@%v %v", min(names[0], names[1]), max(names[0], names[1]), at[0], at[1])
}

// Cost returns that of a feature's lines: the one asked for, or else that of its properties.
func (r Reader) Cost(lines []Line, asked *float64) (rules.Cost, error) {
	if asked != nil {
		return r.Rules.GivenCost(*asked)
	}
	c, err := r.Rules.CostOf(lines[0].Properties)
	if err == nil && !c.IsWhole() && lines[0].Unplaced() {
		names := lines[0].Nodes()
		err = remedy.Errorf("%w: the link from node %q to %q has no geometry, and so no length; "+
			"%v names the property with its cost, and %v gives the nodes positions", fault.ErrNoLine, names[0], names[1], remedy.Weight, remedy.NodeFile)
	}
	return c, err
}
