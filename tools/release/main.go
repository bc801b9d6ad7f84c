// Command release builds the archives for Linux, macOS and Windows. Run it from
// the root of the module:
//
//	go run ./tools/release -version v1.2.3
package main

import (
	"crypto/sha256"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
)

const command = "./cmd/planemsf"

// A platform is a target of the Go compiler.
type platform struct{ os, arch string }

var platforms = []platform{
	{"linux", "amd64"}, {"linux", "arm64"},
	{"darwin", "amd64"}, {"darwin", "arm64"},
	{"windows", "amd64"}, {"windows", "arm64"},
}

func main() {
	log.SetFlags(0)
	version := flag.String("version", "devel", "the version to put in the command and the file names")
	dir := flag.String("o", "dist", "the folder to write to")
	flag.Parse()
	if err := release(*version, *dir, platforms); err != nil {
		log.Fatal("release: ", err)
	}
	log.Printf("wrote %d archives and SHA256SUMS to %s", len(platforms), *dir)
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
		files, err := contents(version, p)
		if err != nil {
			return err
		}
		name, archive, err := pack(fmt.Sprintf("planemsf-%s-%s-%s", version, p.os, p.arch), files, p)
		if err != nil {
			return err
		}
		if err := os.WriteFile(filepath.Join(dir, name), archive, 0o644); err != nil {
			return err
		}
		sums = fmt.Appendf(sums, "%x  %s\n", sha256.Sum256(archive), name)
	}
	return os.WriteFile(filepath.Join(dir, "SHA256SUMS"), sums, 0o644)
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
