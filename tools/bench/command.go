package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
)

// withCommand builds planemsf in a temporary folder, which lasts while use runs.
func withCommand(use func(command, dir string) error) error {
	dir, err := os.MkdirTemp("", "planemsf-bench")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(dir) }()
	command := filepath.Join(dir, "planemsf.exe")
	if out, err := exec.Command("go", "build", "-o", command, "github.com/planemsf/planemsf/cmd/planemsf").CombinedOutput(); err != nil {
		return fmt.Errorf("building the command: %w: %s", err, out)
	}
	return use(command, dir)
}
