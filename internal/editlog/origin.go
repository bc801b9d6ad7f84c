package editlog

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/planemsf/planemsf/internal/remedy"
	"github.com/planemsf/planemsf/internal/wording"
)

// An Origin is the network that a log starts from.
type Origin struct {
	Name string `json:"name"` // for people; it is never compared
	Graph
	// Options has those that shape graph and weights, by their names in Go. A switch has no value.
	Options map[string][]string `json:"options,omitempty"`
	// Edited is set if the network is not as it was built.
	Edited bool `json:"-"`
}

// OriginOf describes a *network.Network as it is now, in O(n). Package network sets it.
var OriginOf func(network any) *Origin

// A Graph sums up a network in a way that does not depend on the order of its edges. Logs keep it, so its formulas are fixed.
type Graph struct {
	Edges int `json:"edges"`
	// Shape is a digest of how the edges meet, and IDs one of which of them do.
	Shape string `json:"shape"`
	IDs   string `json:"ids"`
	// Lengths and Costs are check sums. They are no digests, since the last bits of a length differ among processors.
	Lengths float64 `json:"lengths"`
	Costs   float64 `json:"costs"`
}

// difference words how two graphs differ beyond their ids, or returns "".
func (g Graph) difference(present Graph) string {
	differ := func(a, b float64) bool { return math.Abs(a-b) > 1e-9*max(math.Abs(a), float64(g.Edges)) }
	switch {
	case g.Edges != present.Edges:
		return fmt.Sprintf("which had %s where this network has %s", wording.Counted(g.Edges, "edge"), wording.Count(present.Edges))
	case g.Shape != present.Shape:
		return "whose roads joined otherwise than these"
	case differ(g.Lengths, present.Lengths):
		return "whose roads had other lengths than these"
	case differ(g.Costs, present.Costs):
		return "whose roads had other costs than these"
	}
	return ""
}

// Equal reports whether no edit could tell two origins apart.
func (o *Origin) Equal(other *Origin) bool {
	return o.IDs == other.IDs && o.difference(other.Graph) == "" && o.remedy(other, nil) == ""
}

// The options that have no say in an insert, and those that have none in one that brings its weight.
var (
	ofBuild = []string{"CRS", "FromPoints", "Rings", "Saved", "System"}
	ofCost  = []string{"DefaultWeight", "Existing", "Rate", "Rates", "Weight"}
)

// remedy words how to come from the present options to those of o, but for some. It returns "" if they are the same.
func (o *Origin) remedy(present *Origin, except []string) string {
	var give []remedy.Setting
	var drop, steps []string
	for _, name := range slices.Sorted(maps.Keys(o.Options)) {
		option, values := remedy.Option("Options."+name), o.Options[name]
		if now, isSet := present.Options[name]; slices.Contains(except, name) || isSet && slices.EqualFunc(values, now, strings.EqualFold) {
			continue
		} else if len(values) == 0 {
			values = []string{""}
		}
		for _, value := range values {
			give = append(give, option.To(value))
		}
	}
	for _, name := range slices.Sorted(maps.Keys(present.Options)) {
		if _, wasSet := o.Options[name]; !wasSet && !slices.Contains(except, name) {
			drop = append(drop, remedy.Option("Options."+name).String())
		}
	}
	if give != nil {
		steps = append(steps, "with "+remedy.Together(give))
	}
	if drop != nil {
		steps = append(steps, "without "+strings.Join(drop, " or "))
	}
	return strings.Join(steps, " and ")
}

// A Check follows a replay, and finds the first edit that may not do what it did when it was logged.
type Check struct {
	// Recorded is the last origin that the log has given, and Present that of the replay.
	Recorded, Present *Origin
	// Doubt says what differs, once such an edit has come.
	Doubt string
}

// A Use is what an edit depends on beyond the graph.
type Use struct{ IDs, Joining, Costing bool }

// Doubts reports whether an edit is the first to be in doubt.
func (c *Check) Doubts(use Use) bool {
	then, now := c.Recorded, c.Present
	if then == nil || c.Doubt != "" {
		return false
	}
	var except []string
	how := then.difference(now.Graph)
	if how == "" && use.IDs && then.IDs != now.IDs {
		how = "whose roads had other ids than these"
	}
	switch {
	case how != "" && now.Edited: // as it was meant to be, so only the options can tell
		how = ""
	case how != "":
	case !use.Joining:
		return false
	case use.Costing:
		except = ofBuild
	default:
		except = slices.Concat(ofBuild, ofCost)
	}
	options := then.remedy(now, except)
	if how == "" && options == "" {
		return false
	}
	c.Doubt = "the edits were made on " + cmp.Or(then.Name, "another network")
	if options != "" {
		c.Doubt += " " + options
	}
	if how != "" {
		c.Doubt += ", " + how
	}
	return true
}
