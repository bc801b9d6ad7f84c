package rules

import (
	"slices"

	"github.com/planemsf/planemsf/internal/remedy"
	"github.com/planemsf/planemsf/network/internal/props"
)

// A File has the rules that hold for the features of one file alone. netfile.Source describes them.
type File struct {
	Where    Filter
	ID, Name string
	// LeftOut is set in the copy that goes with the features that the file's settings leave out.
	LeftOut bool
}

// IDOf returns the id that the file's own property gives to a feature, or "". The file may be nil.
func (f *File) IDOf(properties []byte) (id string) {
	if f != nil && f.ID != "" {
		id, _ = props.ID(props.Tag(properties, f.ID))
	}
	return id
}

// Properties returns those that the rules name.
func (f *File) Properties() []string {
	return slices.DeleteFunc(append(f.Where.Properties(), f.ID, f.Name), func(name string) bool { return name == "" })
}

// NewAudit returns an audit that has seen no feature of the file.
func (f *File) NewAudit() *Audit {
	return &Audit{unseenProperties: f.Properties(), seenProperties: map[string]bool{}, where: f.Where.NewWatch(remedy.FileWhere), existing: new(Watch)}
}

// A FileHolder lets a reader hand a feature's file on with the feature. Embedded
// under an unexported alias, it adds nothing to that type's API.
type FileHolder struct{ held *File }

func (h *FileHolder) hold(f *File) { h.held = f }

// SetFile says which file a network.Feature is from.
func SetFile(feature interface{ hold(*File) }, f *File) { feature.hold(f) }

// FileOf returns what SetFile was given, or nil.
func FileOf(h FileHolder) *File { return h.held }
