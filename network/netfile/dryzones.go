package netfile

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/planemsf/planemsf/internal/remedy"
	"github.com/planemsf/planemsf/internal/wording"
	"github.com/planemsf/planemsf/network/internal/props"
)

var (
	// In such a column, no or 0 means that nothing happens. GDAL and ArcGIS call a raster's value DN and gridcode.
	hazardColumn = regexp.MustCompile(`(?i)flood|depth|hazard|risk|inund|water|sfha|burn|affect|damage|^(is_?)?wet$|^(dn|gridcode|value)$`)
	harmless     = regexp.MustCompile(`(?i)^\s*(dry|safe|land|un(flooded|affected|burn(ed|t))|no[tn]?[-_ ]?(flood|affect|inund|hazard|risk|water).*)\s*$`)
)

// dryZones returns a warning if some areas of a hazard layer, but not all, seem to say that nothing happens there, or else "".
func dryZones(areas []Area) string {
	counts, first, value := map[string]int{}, []string(nil), map[string]string{}
	for _, area := range areas {
		for name, raw := range props.Members(area.Properties) {
			text, _ := props.ID(raw)
			if !harmless.MatchString(text) && (props.Blank(raw) || props.Set(raw) || !hazardColumn.Match(name)) {
				continue
			}
			if counts[string(name)]++; counts[string(name)] == 1 {
				first, value[string(name)] = append(first, string(name)), strings.TrimSpace(text)
			}
		}
	}
	for _, name := range first {
		if counts[name] < len(areas) {
			return fmt.Sprintf("every area closes roads, also the %s of %s in which %q is %q; %v leaves those out",
				wording.Count(counts[name]), wording.Count(len(areas)), name, value[name], remedy.FileWhere.To(name+"!="+value[name]))
		}
	}
	return ""
}
