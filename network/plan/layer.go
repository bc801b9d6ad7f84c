package plan

import "github.com/planemsf/planemsf/network/netfile"

func layerOf[T any](crs []byte, items []T, row func(*T) netfile.Row) netfile.Layer {
	return netfile.Layer{CRS: crs, Rows: func(yield func(netfile.Row) bool) {
		for i := range items {
			if !yield(row(&items[i])) {
				return
			}
		}
	}}
}

func addField(row *netfile.Row, name string, value any) {
	row.Fields = append(row.Fields, netfile.Field{Name: name, Value: value})
}
