package netfile

import (
	"bytes"
	"slices"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile/internal/format"
)

// A keeper copies what will be kept of some records out of their text, which is
// then reused. So a network holds its properties and digits, and not its whole file.
type keeper struct {
	block []byte
	crs   []byte // the last one, which most records repeat
	kept  []*jsonRecord
}

// keep copies those records that wanted accepts, or all if it is nil.
func (k *keeper) keep(records []jsonRecord, wanted func(*format.Record) bool) {
	k.kept = k.kept[:0]
	balance := 0
	for i := range records {
		r := &records[i]
		if r.CRS != nil {
			if !bytes.Equal(r.CRS, k.crs) {
				k.crs = bytes.Clone(r.CRS)
			}
			r.CRS = k.crs
		}
		if wanted == nil || wanted(&r.Record) {
			k.kept, balance = append(k.kept, r), balance+len(r.raw.Text)
		} else {
			balance -= len(r.raw.Text)
		}
	}
	for _, r := range k.kept {
		if r.Properties = k.copy(r.Properties); balance < 0 {
			r.Lines = cloneLines(r.Lines) // or a few would keep the points of all the rest alive
		} else {
			k.copyTexts(r.Lines)
		}
		for _, rings := range r.Polygons {
			k.copyTexts(rings)
		}
	}
}

func (k *keeper) copyTexts(lines []network.Line) {
	for i := range lines {
		lines[i].Text = k.copy(lines[i].Text)
	}
}

func (k *keeper) copy(text []byte) []byte {
	const blockBytes = 32 << 10
	if text == nil || len(text) > blockBytes/8 {
		return bytes.Clone(text)
	}
	if len(text) > cap(k.block)-len(k.block) {
		k.block = make([]byte, 0, blockBytes)
	}
	k.block = append(k.block[len(k.block):], text...)
	return slices.Clip(k.block)
}

// cloneLines frees lines from the blocks that a decoder takes them from.
func cloneLines(lines []network.Line) []network.Line {
	lines = slices.Clone(lines)
	for i, l := range lines {
		lines[i] = network.Line{Points: slices.Clone(l.Points), Text: bytes.Clone(l.Text)}
	}
	return lines
}
