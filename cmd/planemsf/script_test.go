package main

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
	"github.com/stretchr/testify/require"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"planemsf": main})
}

// TestScripts runs the files in testdata/script. There, $TOWN is the folder of
// the town, and "exits N COMMAND..." runs a command that must exit with status N.
func TestScripts(t *testing.T) {
	town, err := filepath.Abs("../../testdata")
	require.NoError(t, err)
	triangle, err := os.ReadFile("testdata/triangle.geojson")
	require.NoError(t, err)
	testscript.Run(t, testscript.Params{
		Dir: "testdata/script",
		Setup: func(env *testscript.Env) error {
			env.Setenv("TOWN", town)
			return os.WriteFile(filepath.Join(env.WorkDir, "triangle.geojson"), triangle, 0o600)
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"exits": exits},
	})
}

func exits(ts *testscript.TestScript, _ bool, args []string) {
	err := ts.Exec(args[1], args[2:]...)
	if exit, ok := errors.AsType[*exec.ExitError](err); !ok || strconv.Itoa(exit.ExitCode()) != args[0] {
		ts.Fatalf("want exit status %s, got %v", args[0], err)
	}
}
