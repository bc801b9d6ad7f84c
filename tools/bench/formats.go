package main

import (
	"bytes"
	"encoding/json"
	"encoding/xml"
	"errors"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geojson"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
	_ "github.com/planemsf/planemsf/network/netfile/gpkg" // These three add their formats.
	_ "github.com/planemsf/planemsf/network/netfile/osm"
	_ "github.com/planemsf/planemsf/network/netfile/shapefile"
)

// formatsSection times planemsf build on Porto in each format. GDAL and osmium
// write the files, and a PBF file is also given to osmium export.
func formatsSection(b *bench) error {
	if b.skipsRealNetworks("formats") {
		return nil
	}
	for _, tool := range []string{"ogr2ogr", "osmium"} {
		if _, err := exec.LookPath(tool); err != nil {
			b.say("No formats measured: ", tool, " is not installed.")
			return nil
		}
	}
	return withCommand(b.timeFormats)
}

// A timedCommand reads one file.
type timedCommand struct {
	name  string
	files string // a pattern for all that it reads
	path  string // the file to read in this process too, or ""
	args  []string

	times, reads latencies
}

func (b *bench) timeFormats(command, dir string) error {
	in := func(name string) string { return filepath.Join(dir, name) }
	if err := b.convertPorto(in); err != nil {
		return err
	}
	build := func(name, path, files string) *timedCommand {
		return &timedCommand{name: name, files: files, path: path, args: []string{command, "build", path, "--json"}}
	}
	export := func(name, path string) *timedCommand {
		return &timedCommand{name: name, files: path, args: []string{"osmium", "export", path, "-O", "-o", in("export.geojson")}}
	}
	portos := []*timedCommand{
		build("GeoJSON", in("porto.geojson"), in("porto.geojson")),
		build("GeoPackage", in("porto.gpkg"), in("porto.gpkg")),
		build("Shapefile, columns as wide as their text", in("fitted.shp"), in("fitted.*")),
		build("Shapefile, columns of GDAL's default width", in("padded.shp"), in("padded.*")),
		build("PBF", in("porto.osm.pbf"), in("porto.osm.pbf")),
	}
	all := append(slices.Clip(portos), export("PBF, by `osmium export`", in("porto.osm.pbf")))
	if folder := os.Getenv("PLANEMSF_FORMATS"); folder != "" {
		// A real extract also has buildings, which osmium converts and a network does not need.
		helsinki := filepath.Join(folder, "osm", "Helsinki.osm.pbf")
		all = append(all, build("Helsinki, PBF", helsinki, helsinki), export("Helsinki, PBF, by `osmium export`", helsinki))
	}
	if err := timeInTurns(all, len(portos)); err != nil {
		return err
	}
	b.table("Porto in each format. Reading is `netfile.Loader.Read`, which ends with the features in memory. The command is "+
		"`planemsf build`, which also finds the junctions and the forest. Its time on Porto is a multiple of that on GeoJSON.",
		"format", "files, MB", "reading", "the command")
	for i, c := range all {
		var reading, whole any = "", c.times.median()
		if i <= len(portos) { // the section commands has the time itself
			whole = sentence("× ", ratio(c.times.median(), portos[0].times.median()))
		}
		if c.path != "" {
			reading = c.reads.median()
		}
		b.row(c.name, ratio(sizeOfAll(c.files), 1e6), reading, whole)
	}
	b.targets()
	for _, c := range portos[1:4] {
		b.atMost(c.name+" ÷ GeoJSON, the command", 1, ratio(c.times.median(), portos[0].times.median()))
	}
	for pair := range slices.Chunk(all[4:], 2) {
		b.atMost(pair[0].name+", reading ÷ `osmium export`", 1, ratio(pair[0].reads.median(), pair[1].times.median()))
		b.atMost(pair[0].name+", the command ÷ `osmium export`", 1, ratio(pair[0].times.median(), pair[1].times.median()))
	}
	return nil
}

// timeInTurns also checks that the first few commands find the same network.
func timeInTurns(commands []*timedCommand, alike int) (err error) {
	var first []byte
	for range 2*repeats + 1 {
		for i, c := range commands {
			var summary []byte
			if c.times.time(func() { summary, err = exec.Command(c.args[0], c.args[1:]...).Output() }); err != nil {
				return fmt.Errorf("%s: %w", c.name, err)
			}
			if c.path != "" {
				f := succeed(os.Open(c.path))
				c.reads.timeAlone(func() { succeed(netfile.NewLoader(network.Options{}).Read(f)) })
				_ = f.Close()
			}
			if first == nil {
				first = summary
			}
			if i < alike && !bytes.Equal(summary, first) {
				return fmt.Errorf("%s gives %s, and not %s", c.name, summary, first)
			}
		}
	}
	return nil
}

func sizeOfAll(pattern string) (size int) {
	for _, path := range succeed(filepath.Glob(pattern)) {
		size += int(succeed(os.Stat(path)).Size())
	}
	return size
}

func (b *bench) convertPorto(in func(name string) string) error {
	text, err := b.realFile("porto.geojson")
	if err != nil {
		return err
	}
	ways := asOSM(succeed(geojson.UnmarshalFeatureCollection(text)))
	if err := errors.Join(os.WriteFile(in("porto.geojson"), text, 0o600), os.WriteFile(in("porto.osm"), ways, 0o600)); err != nil {
		return err
	}
	for _, args := range [][]string{
		{"ogr2ogr", in("porto.gpkg"), in("porto.geojson")},
		{"ogr2ogr", in("padded.shp"), in("porto.gpkg"), "-lco", "ENCODING=UTF-8"},
		{"ogr2ogr", in("fitted.shp"), in("porto.gpkg"), "-lco", "ENCODING=UTF-8", "-lco", "RESIZE=YES"},
		{"osmium", "sort", in("porto.osm"), "-o", in("porto.osm.pbf")},
	} {
		if out, err := exec.Command(args[0], args[1:]...).CombinedOutput(); err != nil {
			return fmt.Errorf("%s: %w: %s", args[0], err, out)
		}
	}
	return nil
}

// asOSM returns OpenStreetMap XML with a way for each line, and a node for each position.
func asOSM(lines *geojson.FeatureCollection) []byte {
	escaped := func(value any) []byte {
		text, isText := value.(string)
		if !isText {
			text = string(succeed(json.Marshal(value)))
		}
		var out bytes.Buffer
		_ = xml.EscapeText(&out, []byte(text)) // A buffer does not fail.
		return out.Bytes()
	}
	nodes, ways, ids := []byte("<osm version=\"0.6\">\n"), []byte(nil), map[orb.Point]int{}
	for i, f := range lines.Features {
		ways = fmt.Appendf(ways, `<way id="%d">`, i+1)
		for _, p := range f.Geometry.(orb.LineString) {
			if ids[p] == 0 {
				ids[p] = len(ids) + 1
				nodes = fmt.Appendf(nodes, "<node id=\"%d\" lon=\"%.7f\" lat=\"%.7f\"/>\n", ids[p], p[0], p[1])
			}
			ways = fmt.Appendf(ways, `<nd ref="%d"/>`, ids[p])
		}
		delete(f.Properties, "@id")
		for _, key := range slices.Sorted(maps.Keys(f.Properties)) {
			ways = fmt.Appendf(ways, `<tag k="%s" v="%s"/>`, escaped(key), escaped(f.Properties[key]))
		}
		ways = append(ways, "</way>\n"...)
	}
	return slices.Concat(nodes, ways, []byte("</osm>\n"))
}
