// Package eisf holds the tests that concern the project as a whole.
package eisf

import (
	"slices"
	"strings"
	"testing"

	"github.com/eisf-lang/eisf/internal/testenv"
)

const module = "github.com/eisf-lang/eisf/"

// The layers of docs/architecture.md, lowest first. A package may import only from
// lower layers. Text and mathematics are separate stacks under the shared one.
var (
	textLayers = []string{"internal/lang/source internal/lang/syntax", "lang internal/lang/paste internal/analysis/diag"}
	// Both wings stand on numbers, expressions and exact algebra. The real wing knows no
	// tower; the sequence wing asks it where things are defined.
	groundLayers = under("solver/internal/",
		"why",
		"budget",
		"number/ball exact/poly exact/upoly",
		"number/special number/interval exact/factor",
		"number/quick",
		"expr",
		"enclose exprtest",
		"exact/algebra",
	)
	realWing     = under("solver/internal/real/", "asympt primitive", "roots", "value", "claim", "extreme calculus family")
	sequenceWing = under("solver/internal/sequence/", "tower", "etsf field", "verify", "compact", "strategy")
	mathLayers   = slices.Concat(groundLayers, realWing, sequenceWing, []string{"solver", "internal/show/words", "internal/show/plot"})

	sharedLayers = []string{
		"internal/analysis/memo internal/version internal/warm internal/kernels internal/testenv docs internal/show/latex",
		"internal/analysis/sema",
		"internal/analysis/engine",
		"internal/analysis/ide",
		"internal/show/report",
		"internal/show/preview",
		"internal/server",
		"internal/cli",
		// The public face of sema and engine is for other programs, as bench is one.
		"analysis cmd/eisf-lsp cmd/eisf-fmt",
		"bench tools/release editors",
	}
)

// doors lists the packages of the sequence wing that may ask the real wing.
var doors = []string{"solver/internal/sequence/verify", "solver/internal/sequence/strategy"}

// sole names the one package that may import anything under a path.
var sole = map[string]string{
	"go.lsp.dev/":                      "internal/server",
	"github.com/alecthomas/participle": "internal/lang/syntax",
	module + "internal/server":         "internal/cli",
}

// under puts a folder before each package of the layers.
func under(folder string, layers ...string) []string {
	for i, layer := range layers {
		layers[i] = folder + strings.ReplaceAll(layer, " ", " "+folder)
	}
	return layers
}

func layerOf(stack []string, pkg string) int {
	return slices.IndexFunc(stack, func(layer string) bool { return slices.Contains(strings.Fields(layer), pkg) })
}

func mayImport(pkg, imported string) bool {
	return slices.ContainsFunc([][]string{textLayers, mathLayers}, func(lower []string) bool {
		stack := slices.Concat(lower, sharedLayers)
		return layerOf(stack, imported) >= 0 && layerOf(stack, imported) < layerOf(stack, pkg)
	})
}

func TestImportOrder(t *testing.T) {
	testenv.Sources(t)
	listing := testenv.Run(t, testenv.Root(t), "go", "list", "-f", `{{.ImportPath}} {{join .Imports " "}}`, "./...")
	for line := range strings.Lines(listing) {
		paths := strings.Fields(line)
		pkg, ours := strings.CutPrefix(paths[0], module)
		if !ours {
			continue
		}
		if layerOf(slices.Concat(textLayers, mathLayers, sharedLayers), pkg) < 0 {
			t.Errorf("%s is in no layer", pkg)
		}
		for _, path := range paths[1:] {
			if imported, ours := strings.CutPrefix(path, module); ours && !mayImport(pkg, imported) || path == "C" {
				t.Errorf("%s must not import %s", pkg, path)
			}
			if strings.HasPrefix(pkg, "solver/internal/sequence/") && strings.HasPrefix(path, module+"solver/internal/real/") && !slices.Contains(doors, pkg) {
				t.Errorf("%s imports %s, but the wings meet only in %v", pkg, path, doors)
			}
			for prefix, owner := range sole {
				if strings.HasPrefix(path, prefix) && pkg != owner {
					t.Errorf("%s imports %s, which only %s may", pkg, path, owner)
				}
			}
		}
	}
}
