package netfile

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/planemsf/planemsf/internal/remedy"
	"github.com/planemsf/planemsf/internal/wording"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/internal/geodesy"
)

// fitReprojection fits an error that ends in [geodesy.Advice] to this file. One that names no system only has to be given
// its own. For any other, ogr2ogr must be told what it cannot tell: the file's system, its columns, or its layer.
func (in *input) fitReprojection(err error) error {
	if err == nil || !strings.HasSuffix(err.Error(), geodesy.ReprojectedFiles) {
		return err
	}
	cause, advice, _ := strings.Cut(err.Error(), geodesy.ReprojectWith)
	switch {
	case in.crs == nil && errors.Is(err, network.ErrBadPosition):
		return remedy.Errorf("%.0w%sname the system of this file with %v", err, cause, remedy.FileCRS.To("EPSG:CODE"))
	case in.crs == nil:
		return remedy.Errorf("%.0w%sif they are, say so with %v", err, cause, remedy.FileCRS.To("EPSG:4326"))
	case in.NotForOGR || in.csv != nil && (in.csv.HasTitle() || len(in.csv.place.coordinates) > 2):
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
	if code := geodesy.Code(in.crs); code != "" || in.member != nil {
		words = append(words, "-s_srs", cmp.Or(code, geodesy.WKT(in.member), in.source.CRS))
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
