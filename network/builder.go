package network

import (
	"bytes"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/network/internal/props"
)

// A Builder collects the features of a network, for instance while a file is read.
type Builder struct {
	rules     rules
	badRules  error
	crsMember []byte
	collected
}

// collected is what a Builder holds of its features.
type collected struct {
	features   featureList // those that may give an edge
	nodePoints map[string]orb.Point
	rows       int
	leftOut    int
	idsLikeRow map[string]bool // of the features that are not kept

	// What the options name and no feature has had yet, and the properties that they had meanwhile.
	unseenProperties []string
	unseenClasses    map[string]float64
	seenProperties   map[string]bool
}

type numberedFeature struct {
	Feature
	row int // from 1
}

// A featureList grows by blocks, so that nothing is copied, and each can be read on a core of its own.
type featureList [][]numberedFeature

const featuresPerBlock = 1024

func (l *featureList) add(f numberedFeature) {
	if len(*l) == 0 {
		*l = append(*l, nil) // a small network needs no whole block
	} else if len((*l)[len(*l)-1]) == featuresPerBlock {
		*l = append(*l, make([]numberedFeature, 0, featuresPerBlock))
	}
	last := &(*l)[len(*l)-1]
	*last = append(*last, f)
}

func (l featureList) all(yield func(*numberedFeature) bool) {
	for _, block := range l {
		for i := range block {
			if !yield(&block[i]) {
				return
			}
		}
	}
}

// NewBuilder returns an empty Builder.
func NewBuilder(opts Options) *Builder {
	b := &Builder{}
	b.rules, b.badRules = opts.parse()
	b.reset()
	return b
}

func (b *Builder) reset() {
	b.collected = collected{
		nodePoints: map[string]orb.Point{}, idsLikeRow: map[string]bool{},
		unseenProperties: b.rules.properties(), unseenClasses: maps.Clone(b.rules.rates), seenProperties: map[string]bool{},
	}
	delete(b.unseenClasses, anyClass)
}

// Add appends a feature, in O(1) amortized and time linear in its properties. Add
// every row, also those without lines, so that row-N counts right; nothing is
// kept of a row that can give no edge. Faults are reported by Build.
func (b *Builder) Add(f Feature) {
	b.rows++
	b.noteProperties(f.Properties)
	switch {
	case len(f.Lines) == 0 && b.rules.Nodes == "":
	case !b.rules.Where.Match(f.Properties) || b.rules.closedBothWays(f.Properties):
		b.leftOut++
	default:
		b.features.add(numberedFeature{f, b.rows})
		return
	}
	if id := b.rules.name(&f); strings.HasPrefix(id, rowPrefix) {
		b.idsLikeRow[id] = true
	}
}

// SetNode gives the position of a node of [Options.Nodes], in O(1) expected. A
// feature with no line, in the build or inserted later, runs straight between its nodes.
func (b *Builder) SetNode(id string, p orb.Point) { b.nodePoints[props.NodeOf(id)] = p }

// SetCRS gives the raw JSON value of the file's crs member, at any time before Build.
func (b *Builder) SetCRS(member []byte) {
	if member = bytes.TrimSpace(member); props.Blank(member) {
		member = nil
	}
	b.crsMember = bytes.Clone(member)
}

// A message lists this many properties, out of at most maxRemembered.
const maxListed, maxRemembered = 60, 10_000

func (b *Builder) noteProperties(properties []byte) {
	if len(b.unseenClasses) > 0 {
		class, _ := b.rules.listedClass(props.Tag(properties, b.rules.Rate))
		delete(b.unseenClasses, class)
	}
	if len(b.unseenProperties) == 0 {
		return
	}
	b.unseenProperties = slices.DeleteFunc(b.unseenProperties, func(name string) bool { return props.Tag(properties, name) != nil })
	if len(b.unseenProperties) == 0 {
		return
	}
	for name := range props.Members(properties) {
		if len(b.seenProperties) < maxRemembered && !b.seenProperties[string(name)] {
			b.seenProperties[string(name)] = true
		}
	}
}

// checkProperties refuses options that cannot work on these features.
func (b *Builder) checkProperties() error {
	if b.rows == 0 || len(b.unseenProperties) == 0 {
		return nil
	}
	names := slices.Sorted(maps.Keys(b.seenProperties))[:min(len(b.seenProperties), maxListed)]
	list := quoted(names)
	if more := len(b.seenProperties) - len(names); more > 0 {
		list += fmt.Sprintf(" and %d more", more)
	} else if list == "" {
		list = "no properties"
	}
	return fmt.Errorf("%w %q; the features have %s", ErrUnknownProperty, b.unseenProperties[0], list)
}

func quoted(texts []string) string {
	each := make([]string, len(texts))
	for i, text := range texts {
		each[i] = strconv.Quote(text)
	}
	return strings.Join(each, ", ")
}
