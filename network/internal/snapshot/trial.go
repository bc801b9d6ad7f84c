package snapshot

import "github.com/planemsf/planemsf/network/internal/removed"

// NewTrials is package network's function of that name, by which package plan tries scenarios on
// a network. It passes through here so that it need not be exported, and then kept for good.
var NewTrials any

// A Removal is what some deletes and closes would take from a snapshot.
type Removal struct {
	// Edges has each once. Those from Deleted on are closed.
	Edges   []int32
	Deleted int
	// Areas are those of the closes, with no moments, and Doubt is the first about their conditions.
	Areas []removed.Area
	Doubt string
}
