package main

import (
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/eisf-lang/eisf/internal/testenv"
)

func TestCheckCountsAtATerminalOnly(t *testing.T) {
	script, folder, program := testenv.Need(t, "script"), t.TempDir(), filepath.Join(testenv.Programs(t), "eisf-lsp")
	testenv.WriteFile(t, filepath.Join(folder, "a.ei"), "assert exp(x) > x\nassert x > 0\nassert int(exp(x^2)) > 0\nassert x >\n")
	testenv.WriteFile(t, filepath.Join(folder, "b.ei"), "f = x\nsequence f { g1 = x; g2 = 1 }\ng = x\nsequence g { g1 = 1 }\nassert log(x) < x on (-1, 1)\n")
	testenv.WriteFile(t, filepath.Join(folder, "c.ei"), "f = x\n")
	for args, want := range map[string]string{
		".":                    "5 assertions: 2 proved, 1 false, 1 undecided, 1 not checked; 2 blocks: 1 verified, 1 wrong; 4 errors, 1 warning",
		"c.ei":                 "no assertions; 0 errors, 0 warnings",
		"c.ei | cat":           "",
		"c.ei --format github": "",
	} {
		cmd := exec.CommandContext(t.Context(), script, "-qec", "TERM=xterm NO_COLOR=1 '"+program+"' check "+args, "/dev/null")
		cmd.Dir = folder
		output, _ := cmd.Output() // it fails on findings
		lines := strings.FieldsFunc("-\n"+string(output), func(r rune) bool { return r == '\r' || r == '\n' })
		if got := strings.Trim(lines[len(lines)-1], "- "); got != want {
			t.Errorf("check %s ends with %q, want %q", args, got, want)
		}
	}
}
