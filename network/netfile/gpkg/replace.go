package gpkg

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/planemsf/planemsf/network/netfile/internal/format"
)

// checkReplace refuses to write over a file that is in use, or that is a user's store of other layers.
func checkReplace(path string, tables []format.Table) error {
	path, err := filepath.EvalSymlinks(path)
	if err != nil {
		return nil // There is nothing to replace, or writing will say what is wrong.
	}
	for _, suffix := range []string{"-wal", "-journal"} {
		// SQLite would apply the changes in such a log to the new file, and so damage it.
		if size, _ := sizeOf(path + suffix); size > 0 {
			return fmt.Errorf("its %s file shows that a program has been changing it; close it there, or write to another name", suffix)
		}
	}
	lost := slices.DeleteFunc(foreignLayers(path), func(name string) bool {
		return slices.ContainsFunc(tables, func(t format.Table) bool { return strings.EqualFold(t.Name, name) })
	})
	if len(lost) > 0 {
		return fmt.Errorf("it holds several layers, and %q would be lost; write to another name, or remove the file first", lost)
	}
	return nil
}

// foreignLayers returns those that another program wrote, if the file is a GeoPackage with several.
func foreignLayers(path string) (names []string) {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return nil
	}
	db, err := connect(path, "immutable=1")
	if err != nil {
		return nil
	}
	defer func() { _ = db.Close() }()
	if mayRecurse(db) {
		return nil
	}
	var name string
	// QGIS keeps its styles in a table, which is no layer to its user.
	_ = each(db, `WITH layers AS (SELECT * FROM gpkg_contents WHERE table_name != 'layer_styles')
		SELECT table_name FROM layers WHERE last_change != ? AND (SELECT count(*) FROM layers) > 1 LIMIT 20`,
		[]any{lastChange}, []any{&name}, func() error {
			names = append(names, name)
			return nil
		})
	return names
}
