package netfile

import (
	"cmp"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/planemsf/planemsf/internal/wording"
	"github.com/planemsf/planemsf/network/internal/geodesy"
)

// fitReprojection completes an error that ends in the advice of geodesy.Advice
// with what ogr2ogr cannot tell of this file: its system, its columns, or its layer.
func (in *input) fitReprojection(err error) error {
	if err == nil || !strings.HasSuffix(err.Error(), geodesy.ReprojectedFiles) {
		return err
	}
	if in.NotForOGR || in.csv != nil && (in.csv.HasTitle() || len(in.csv.place.coordinates) > 2) {
		cause, advice, _ := strings.Cut(err.Error(), geodesy.ReprojectWith)
		target := strings.TrimSuffix(advice, " "+geodesy.ReprojectedFiles)
		return fmt.Errorf("%.0w%sgive this file in %s, or the network in this file's system", err, cause, target)
	}
	if in.csv != nil && in.unpacker == nil && in.Name != "" && !strings.EqualFold(filepath.Ext(in.Name), ".csv") {
		err = fmt.Errorf("%.0w%sCSV:FILE", err, strings.TrimSuffix(err.Error(), "FILE"))
	}
	var words []string
	if in.Picked != "" {
		words = append(words, in.Picked)
	}
	if in.crs == nil || in.csv != nil {
		source := "ITS_CRS"
		if strings.Contains(err.Error(), "to be in longitude and latitude, but") {
			source = "EPSG:4326"
		}
		words = append(words, "-s_srs", cmp.Or(geodesy.Code(in.crs), source))
	}
	switch t := in.csv; {
	case t == nil:
	case t.place.geometry >= 0:
		words = append(words, "-oo", "GEOM_POSSIBLE_NAMES="+t.Header()[t.place.geometry], "-oo", "KEEP_GEOM_COLUMNS=NO")
	case len(t.place.coordinates) == 2:
		words = append(words, "-oo", "X_POSSIBLE_NAMES="+t.Header()[t.place.coordinates[0]], "-oo", "Y_POSSIBLE_NAMES="+t.Header()[t.place.coordinates[1]])
	}
	for _, word := range words {
		err = fmt.Errorf("%w %s", err, wording.ForShell(word))
	}
	if in.unpacker != nil || strings.EqualFold(filepath.Ext(in.Name), ".zip") {
		err = fmt.Errorf("%w (unpack it first)", err)
	}
	return err
}
