package ids

import (
	"slices"
	"strings"

	"github.com/planemsf/planemsf/network/internal/props"
)

// An Alias is a way to find a line other than by its feature's id.
type Alias struct {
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

// AppendOfList appends those that an id brings if it is a list.
func AppendOfList(aliases []Alias, id string) []Alias {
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
		aliases = append(aliases, Alias{listMember, member})
	}
	return append(aliases, Alias{wholeList, strings.Join(members, "\x00")})
}

// OfTwin returns those by which a line answers for a merged twin with this id.
func OfTwin(id string) []Alias { return AppendOfList([]Alias{{mergedID, id}}, id) }

// AddAliases has a line answer to some.
func (t *Table) AddAliases(line int32, aliases []Alias) {
	for _, a := range aliases {
		t.aliases[a] = append(t.aliases[a], line)
	}
}

// RemoveAliases is the inverse of AddAliases.
func (t *Table) RemoveAliases(line int32, aliases []Alias) {
	for _, a := range aliases {
		lines := t.aliases[a]
		i := len(lines) - 1 // a delete frees the newest lines first
		for lines[i] != line {
			i--
		}
		if t.aliases[a] = slices.Delete(lines, i, i+1); len(lines) == 1 {
			delete(t.aliases, a)
		}
	}
}

// OfCourse returns the one by which an inserted twin finds a line that runs this course.
func OfCourse(course string) Alias { return Alias{sameCourse, course} }

// MergedID returns the id of the merged twin that a stands for, if it stands for one.
func (a Alias) MergedID() (string, bool) { return a.text, a.kind == mergedID }

// Lines returns those with an alias, oldest first.
func (t *Table) Lines(a Alias) []int32 { return t.aliases[a] }

// MergedInto returns the lines that have absorbed a twin with this id.
func (t *Table) MergedInto(id string) []int32 { return t.aliases[Alias{mergedID, id}] }

// AppendAnswering appends the lines that answer to an id, some maybe twice. A list in
// another order or spelling counts only if no feature has the very id.
func (t *Table) AppendAnswering(lines []int32, id string, isFeatureID bool) []int32 {
	if len(t.aliases) == 0 {
		return lines
	}
	lines = append(append(lines, t.MergedInto(id)...), t.aliases[Alias{listMember, id}]...)
	if list := AppendOfList(nil, id); list != nil && !isFeatureID {
		lines = append(lines, t.aliases[list[len(list)-1]]...)
	}
	return lines
}

// IsItemOf reports whether an id is an item of another, which is a list.
func IsItemOf(item, list string) bool {
	return slices.Contains(AppendOfList(nil, list), Alias{listMember, item})
}
