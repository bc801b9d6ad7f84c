package rules

import (
	"fmt"

	"github.com/planemsf/planemsf/network/internal/fault"
	"github.com/planemsf/planemsf/network/internal/props"
)

// Name returns the id that a feature gives itself, or "". own is its id member.
func (r *Rules) Name(own string, properties []byte) string {
	if r.ID != "" {
		if id, ok := props.ID(props.Tag(properties, r.ID)); ok {
			return id
		}
	}
	if own != "" {
		return own
	}
	id, ok := props.ID(props.Find(properties, "id"))
	if !ok {
		id, _ = props.ID(props.Find(properties, "@id"))
	}
	return id
}

// IsExisting reports whether a feature is already built.
func (r *Rules) IsExisting(properties []byte) bool {
	return r.Existing != "" && r.existing.Match(properties)
}

// RefusesUnbuilt reports whether a feature is left out for being no road on the ground.
func (r *Rules) RefusesUnbuilt(properties []byte) bool {
	return r.BuiltOnly && props.Unbuilt(properties) != ""
}

// NodesOf reads the ids at the two ends of a feature.
func (r *Rules) NodesOf(properties []byte) (ids [2]string, err error) {
	for end, name := range r.Nodes {
		var ok bool
		if ids[end], ok = r.Node(properties, name); !ok {
			return ids, fmt.Errorf("property %q: %w", name, fault.ErrMissingNode)
		}
	}
	return ids, nil
}
