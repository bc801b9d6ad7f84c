package network

// An Impact says what hangs on one edge.
type Impact struct {
	// InForest is set for an edge of the forest, and Bridge if its loss would split a component.
	InForest, Bridge bool
	// CutOff counts the junctions on the smaller side of a bridge.
	CutOff int
	// Replacement is the edge that would enter the forest if a forest edge that
	// is no bridge were deleted, and ExtraCost is how much more it weighs.
	Replacement EdgeID
	ExtraCost   float64
	// EntersBelow is the weight under which an unused edge would enter the forest.
	EntersBelow float64
	// Loop is set for an edge with both ends at one junction, which never enters.
	Loop bool
}

// WhatIf says what deleting an edge of the forest would do, or at what weight
// any other edge would enter it. It leaves the network and its history as they
// were, and costs one step.
func (n *Network) WhatIf(id EdgeID) (Impact, error) {
	found := n.findEdge(id)
	if found == none {
		return Impact{}, &FeatureError{ID: id.String(), Err: ErrUnknownID}
	}
	n.needTrees()
	e := &n.edges[found]
	if !n.inForest(e) {
		heaviest, ok := n.graph.Heaviest(n.vertices(e))
		if !ok {
			return Impact{Loop: true}, nil
		}
		return Impact{EntersBelow: n.graph.EdgeWeight(heaviest)}, nil
	}
	replacement, ok := n.graph.Replacement(e.handle)
	if !ok {
		tailSide, headSide := n.graph.CutSizes(e.handle)
		return Impact{InForest: true, Bridge: true, CutOff: min(tailSide, headSide)}, nil
	}
	return Impact{
		InForest:    true,
		Replacement: n.edgeID(&n.edges[replacement.Index()]),
		ExtraCost:   n.graph.EdgeWeight(replacement) - n.weightOf(e),
	}, nil
}
