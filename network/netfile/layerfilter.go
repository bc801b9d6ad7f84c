package netfile

import (
	"fmt"
	"slices"

	"github.com/planemsf/planemsf/internal/remedy"
	"github.com/planemsf/planemsf/internal/wording"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/internal/props"
)

// A layerFilter tells whether Options.Where has left out the whole of one file, most
// often because the property belongs to another.
type layerFilter struct {
	keptSome bool
	leftOut  int
	absent   []string // the properties tested that no feature has had
}

func (f *layerFilter) see(where network.Filter, properties []byte) {
	if f.keptSome = f.keptSome || where.Match(properties); f.keptSome {
		return
	}
	if f.leftOut++; f.leftOut == 1 {
		f.absent = where.Properties()
	}
	f.absent = slices.DeleteFunc(f.absent, func(name string) bool { return props.Tag(properties, name) != nil })
}

func (f *layerFilter) warnings() []string {
	if f.keptSome || f.leftOut == 0 {
		return nil
	}
	sentence := fmt.Sprintf("%v left out every feature of this file (%s)", remedy.Where, wording.Count(f.leftOut))
	if len(f.absent) > 0 {
		sentence += fmt.Sprintf(", which has no property %q; end the condition with %q to keep them, or give it to one file with %v",
			f.absent[0], " OR !"+f.absent[0], remedy.FileWhere.To("COND"))
	}
	return []string{sentence}
}
