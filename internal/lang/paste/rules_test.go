package paste

import (
	"slices"
	"testing"

	"github.com/eisf-lang/eisf/solver"
)

// TestRows checks that each row parses, and that its right side has only its own names and those of .ei.
func TestRows(t *testing.T) {
	known := fields("True inf t real whole inexact factorial sum product")
	for _, b := range solver.Builtins() {
		known = append(known, b.Name)
	}
	var names func(*node) []string
	names = func(n *node) (all []string) {
		if n.kind == word || n.kind == call || n.kind == keyword {
			all = append(all, n.text)
		}
		for _, arg := range n.args {
			all = append(all, names(arg)...)
		}
		return all
	}
	for library, byName := range readTables() {
		for name := range byName {
			for _, r := range rulesOf(library, name) {
				if r.template == nil {
					continue
				}
				for _, used := range names(r.template) {
					if !slices.Contains(known, used) && !slices.Contains(names(r.pattern), used) && rulesOf("derived", used) == nil {
						t.Errorf("[%s] %s uses %s", library, name, used)
					}
				}
			}
		}
	}
}
