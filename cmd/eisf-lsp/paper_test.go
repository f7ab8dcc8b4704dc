package main

import (
	"encoding/json"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/eisf-lang/eisf/internal/testenv"
)

type paperResult struct {
	Name     string
	Rank     int
	Tower    []struct{ Name, Kind, Arg string }
	Normal   string
	Sequence []struct{ G, H string }
}

// Each testdata/paper/NAME.json holds the paper's table for NAME.ei in full.
func TestPaperExamplesTermForTerm(t *testing.T) {
	root, program := testenv.Root(t), filepath.Join(testenv.Programs(t), "eisf-lsp")
	paths, _ := filepath.Glob(filepath.Join(root, "testdata", "paper", "*.ei"))
	if len(paths) != 9 {
		t.Fatalf("found %d of the paper's 9 examples", len(paths))
	}
	for _, path := range paths {
		var want paperResult
		if err := json.Unmarshal([]byte(testenv.ReadFile(t, strings.TrimSuffix(path, ".ei")+".json")), &want); err != nil {
			t.Fatal(err)
		}
		for _, strategy := range []string{"paper", "auto"} {
			var got struct{ Results []paperResult }
			output := testenv.Run(t, root, program, "solve", "--strategy", strategy, "--format", "json", path)
			if err := json.Unmarshal([]byte(output), &got); err != nil {
				t.Fatal(err)
			}
			if !reflect.DeepEqual(got.Results, []paperResult{want}) {
				t.Errorf("%s by %s:\ngot  %v\nwant %v", want.Name, strategy, got.Results, want)
			}
		}
	}
}
