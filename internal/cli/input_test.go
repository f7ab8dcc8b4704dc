package cli

import (
	"strings"
	"testing"
)

func TestTextIsAlwaysEchoedWhereCaretsGetLost(t *testing.T) {
	defer func(before bool) { shellDropsCarets = before }(shellDropsCarets)
	for _, shellDropsCarets = range []bool{false, true} {
		var out strings.Builder
		root := newRootCommand()
		root.SetArgs([]string{"eval", "-e", "exp(23)"}) // typed as exp(2^3)
		root.SetOut(&out)
		if err := root.ExecuteContext(t.Context()); err != nil || strings.HasPrefix(out.String(), "read as exp(23)\n") != shellDropsCarets {
			t.Errorf("where carets get lost = %v: got %q, %v", shellDropsCarets, &out, err)
		}
	}
}
