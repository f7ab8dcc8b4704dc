package editors_test

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/eisf-lang/eisf/internal/testenv"
)

// TestNeovim runs each script of nvim/testdata in a headless Neovim that has the plugin.
func TestNeovim(t *testing.T) {
	nvim := testenv.Need(t, "nvim")
	plugin, programs := filepath.Join(testenv.Root(t), "editors", "nvim"), testenv.Programs(t)
	scripts, err := filepath.Glob(filepath.Join(plugin, "testdata", "*_test.lua"))
	if err != nil || len(scripts) == 0 {
		t.Fatalf("no scripts: %v", err)
	}
	for _, script := range scripts {
		name := strings.TrimSuffix(filepath.Base(script), ".lua")
		t.Run(name, func(t *testing.T) {
			ctx, cancel := context.WithTimeout(t.Context(), 5*time.Minute)
			defer cancel()
			cmd := exec.CommandContext(ctx, nvim, "--headless", "--clean", "-n",
				"--cmd", "lua vim.opt.runtimepath:prepend(vim.env.PLUGIN)",
				"--cmd", "lua package.path = vim.env.PLUGIN .. '/testdata/?.lua;' .. package.path",
				"-c", "autocmd VimEnter * ++nested lua require('harness').run('"+name+"')")
			cmd.Dir = t.TempDir()
			cmd.Env = append(os.Environ(), "PLUGIN="+plugin, "PATH="+programs+string(os.PathListSeparator)+os.Getenv("PATH"),
				"XDG_CACHE_HOME="+t.TempDir(), "XDG_STATE_HOME="+t.TempDir())
			if output, err := cmd.CombinedOutput(); err != nil || !strings.HasSuffix(string(output), "PASS\n") {
				t.Errorf("%v\n%s", err, output)
			}
		})
	}
}
