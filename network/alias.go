package network

import (
	"slices"
	"strings"

	"github.com/planemsf/planemsf/network/internal/props"
)

// An alias is a way to find a line other than by its feature's id.
type alias struct {
	kind aliasKind
	text string
}

type aliasKind uint8

const (
	mergedID   aliasKind = iota // the id of a twin that was merged into the line
	listMember                  // an item of an id that is a list, as OSMnx makes of the ways that it joins
	wholeList                   // all those items, whatever their order and spelling
	sameCourse                  // its positions, by which an inserted twin finds it
)

// appendListAliases appends those that an id brings if it is a list.
func appendListAliases(aliases []alias, id string) []alias {
	items, _ := props.TextList(id)
	if len(items) == 0 {
		return aliases
	}
	members := make([]string, len(items))
	for i, item := range items {
		members[i], _ = props.ID(item)
	}
	slices.Sort(members)
	for _, member := range slices.Compact(slices.Clone(members)) {
		aliases = append(aliases, alias{listMember, member})
	}
	return append(aliases, alias{wholeList, strings.Join(members, "\x00")})
}

// twinAliases returns those by which a line answers for a merged twin with this id.
func twinAliases(id string) []alias { return appendListAliases([]alias{{mergedID, id}}, id) }

func (l *line) aliases() []alias {
	if l.rare == nil {
		return nil
	}
	return l.rare.aliases
}

func (n *Network) listAliases(line int32, aliases []alias) {
	for _, a := range aliases {
		n.aliases[a] = append(n.aliases[a], line)
	}
}

func (n *Network) unlistAliases(line int32, aliases []alias) {
	for _, a := range aliases {
		lines := n.aliases[a]
		i := len(lines) - 1 // a delete frees the newest lines first
		for lines[i] != line {
			i--
		}
		if n.aliases[a] = slices.Delete(lines, i, i+1); len(lines) == 1 {
			delete(n.aliases, a)
		}
	}
}

// addAliases gives a line that is in the network more of them.
func (n *Network) addAliases(id int32, aliases []alias) {
	rare := n.lines.Items[id].needRare()
	rare.aliases = append(rare.aliases, aliases...)
	n.listAliases(id, aliases)
	n.journal.steps.push(step{aliasesAdded, id, int32(len(aliases))})
}

func (n *Network) dropLastAliases(id int32, count int) {
	rare := n.lines.Items[id].rare
	kept := len(rare.aliases) - count
	n.unlistAliases(id, rare.aliases[kept:])
	rare.aliases = rare.aliases[:kept]
}

// appendAliased appends the edges of the lines that answer to an id. A list in
// another order or spelling counts only if no feature has the very id.
func (n *Network) appendAliased(edges []int32, id string, isFeatureID bool) []int32 {
	wanted := []alias{{mergedID, id}, {listMember, id}}
	if list := appendListAliases(nil, id); list != nil && !isFeatureID {
		wanted = append(wanted, list[len(list)-1])
	}
	for _, a := range wanted {
		for _, line := range n.aliases[a] {
			for _, start := range n.lines.Items[line].edges.All() {
				edges = append(edges, start.edge)
			}
		}
	}
	return edges
}
