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

	"github.com/planemsf/planemsf/internal/invariant"
)

func TestMain(m *testing.M) {
	testscript.Main(withOwnState{m}, map[string]func(){"planemsf": main})
}

// withOwnState keeps the logs of the servers that the tests start out of the user's home.
type withOwnState struct{ *testing.M }

func (m withOwnState) Run() int {
	folder, err := os.MkdirTemp("", "planemsf-state-")
	invariant.Must(errors.Join(err, os.Setenv("XDG_STATE_HOME", folder)))
	defer func() { _ = os.RemoveAll(folder) }()
	return m.M.Run()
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
			env.Setenv("XDG_STATE_HOME", env.WorkDir)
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
