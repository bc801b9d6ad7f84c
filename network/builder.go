package network

import (
	"bytes"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/network/internal/ids"
	"github.com/planemsf/planemsf/network/internal/props"
	"github.com/planemsf/planemsf/network/internal/rules"
	"github.com/planemsf/planemsf/network/internal/saved"
)

// A Builder collects the features of a network, for instance while a file is read.
type Builder struct {
	heldRules
	opts      Options
	rules     *rules.Rules
	badRules  error
	crsMember []byte
	collected
}

// collected is what a Builder holds of its features.
type collected struct {
	features   featureList // those that may give an edge
	nodePoints map[string]orb.Point
	counts
	idsLikeRow map[string]bool // of the features that are not kept
	audit      *rules.Audit
	saved      saved.Table
	notSaved   *FeatureError // of the first row that is no saved edge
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
	b := &Builder{opts: opts.clone()}
	b.needRules()
	return b
}

// needRules lets the zero Builder serve as one with the zero options.
func (b *Builder) needRules() {
	if b.rules == nil {
		b.rules, b.badRules = b.opts.parse()
		b.heldRules = rules.Hold(b.rules)
		b.reset()
	}
}

func (b *Builder) reset() {
	b.collected = collected{nodePoints: map[string]orb.Point{}, idsLikeRow: map[string]bool{}, audit: b.rules.NewAudit()}
}

// Add appends a feature, in O(1) amortized and time linear in its properties. Add
// every row, also those without lines, so that row-N counts right; nothing is
// kept of a row that can give no edge. Faults are reported by Build.
func (b *Builder) Add(f Feature) {
	b.needRules()
	b.rows++
	b.audit.See(f.Properties)
	switch {
	case f.file() != nil && f.file().LeftOut:
		b.leftOut++
	case b.rules.Saved:
		b.addSaved(f)
		return
	case len(f.Lines) == 0 && !b.rules.ByNodes():
	case !b.rules.Where.Match(f.Properties) || b.rules.ClosedBothWays(f.Properties) || b.rules.RefusesUnbuilt(f.Properties):
		b.leftOut++
	default:
		b.features.add(numberedFeature{f, b.rows})
		return
	}
	if id := f.ownID(b.rules); ids.IsLikeRow(id) {
		b.idsLikeRow[id] = true
	}
}

// SetNode gives the position of a node of [Options.Nodes], in O(1) expected. A
// feature with no line, in the build or inserted later, runs straight between its nodes.
func (b *Builder) SetNode(id string, p orb.Point) {
	b.needRules()
	b.nodePoints[props.NodeOf(id)] = p
}

// SetCRS gives the raw JSON value of the file's crs member, at any time before Build.
func (b *Builder) SetCRS(member []byte) {
	if member = bytes.TrimSpace(member); props.Blank(member) {
		member = nil
	}
	b.crsMember = bytes.Clone(member)
}
