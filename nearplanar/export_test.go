package nearplanar

// BuildWithLimits is Build with the greatest size of a twig and length of a chain.
func BuildWithLimits(edges []EdgeSpec, rotations [][]int, twigSize, chainLength int) (*Graph, []Edge, error) {
	return build(edges, rotations, limits{int32(twigSize), chainLength})
}
