package edt

import (
	"testing"

	"github.com/stretchr/testify/require"
)

func TestCheckFindsDamage(t *testing.T) {
	for want, damage := range map[string]func(f *Forest){
		"nodes 4 and 6 should be linked": func(f *Forest) { f.linked[1] = true },
		"nodes 1 and 7 should be linked": func(f *Forest) { f.rings.Join(0, 3) },
		"6 links, but":                   func(f *Forest) { f.linked[0] = false },
		"7 links, but":                   func(f *Forest) { require.NoError(t, f.paths.Link(slotNode(0), slotNode(3))) },
		"treap:":                         func(f *Forest) { f.rings[0].Left = 3 },
	} {
		f := New(nil)
		require.NoError(t, f.Link(f.AddEdge()))
		f.AddEdge()
		require.NoError(t, f.Merge(1, 2))
		require.NoError(t, f.Check())
		damage(f)
		require.ErrorContains(t, f.Check(), want)
	}
}
