// Command release builds the archives and QGIS plugins for Linux, macOS and
// Windows. Run it from the root of the module:
//
//	go run ./tools/release -version v1.2.3
package main

import (
	"crypto/sha256"
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

const command = "./cmd/planemsf"

// A platform is a target of the Go compiler.
type platform struct{ os, arch string }

func (p platform) commandName() string {
	if p.os == "windows" {
		return "planemsf.exe"
	}
	return "planemsf"
}

var platforms = []platform{
	{"linux", "amd64"}, {"linux", "arm64"},
	{"darwin", "amd64"}, {"darwin", "arm64"},
	{"windows", "amd64"}, {"windows", "arm64"},
}

func main() {
	log.SetFlags(0)
	version := flag.String("version", "devel", "the version to put in the command and the file names")
	dir := flag.String("o", "dist", "the folder to write to")
	only := flag.String("platform", "", "build only for this `OS/ARCH`, such as linux/amd64")
	flag.Parse()
	targets := slices.DeleteFunc(slices.Clone(platforms), func(p platform) bool { return *only != "" && *only != p.os+"/"+p.arch })
	if len(targets) == 0 {
		log.Fatalf("release: the platform %q is not linux, darwin or windows, with /amd64 or /arm64", *only)
	}
	if err := release(*version, *dir, targets); err != nil {
		log.Fatal("release: ", err)
	}
	log.Printf("wrote %d files to %s", 2*len(targets)+1, *dir)
}

func release(version, dir string, targets []platform) error {
	if !regexp.MustCompile(`^[\w.+-]+$`).MatchString(version) {
		return fmt.Errorf("the version %q may hold only letters, digits and . + - _", version)
	}
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return err
	}
	var sums []byte
	for _, p := range targets {
		downloads, err := downloadsFor(version, p)
		if err != nil {
			return err
		}
		for _, d := range downloads {
			if err := os.WriteFile(filepath.Join(dir, d.name), d.data, 0o644); err != nil {
				return err
			}
			sums = fmt.Appendf(sums, "%x  %s\n", sha256.Sum256(d.data), d.name)
		}
	}
	return os.WriteFile(filepath.Join(dir, "SHA256SUMS"), sums, 0o644)
}

type download struct {
	name string
	data []byte
}

// downloadsFor returns a platform's archive and its QGIS plugin.
func downloadsFor(version string, p platform) ([]download, error) {
	files, err := contents(version, p)
	if err != nil {
		return nil, err
	}
	pluginFiles, err := pluginContents(version, p, files)
	if err != nil {
		return nil, err
	}
	suffix := version + "-" + p.os + "-" + p.arch
	name, archive, archiveErr := pack("planemsf-"+suffix, files, p)
	plugin, pluginErr := packZip("planemsf", pluginFiles) // QGIS imports the folder by its name
	return []download{{name, archive}, {"planemsf-qgis-" + suffix + ".zip", plugin}}, errors.Join(archiveErr, pluginErr)
}

// goFor runs the go command for a platform, and returns what it prints.
func goFor(p platform, args ...string) (string, error) {
	var complaint strings.Builder
	cmd := exec.Command("go", args...)
	cmd.Env, cmd.Stderr = append(os.Environ(), "CGO_ENABLED=0", "GOOS="+p.os, "GOARCH="+p.arch), &complaint
	out, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("go %s for %s/%s: %w: %s", args[0], p.os, p.arch, err, &complaint)
	}
	return strings.TrimSpace(string(out)), nil
}
