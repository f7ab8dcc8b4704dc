package source

import (
	"os"
	"path/filepath"
	"slices"
	"testing"
)

func TestPatternsInAnyCase(t *testing.T) {
	t.Chdir(t.TempDir())
	want := []string{filepath.Join("top", "SUB", "É.EI")}
	if err := os.MkdirAll(filepath.Dir(want[0]), 0o755); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(want[0], nil, 0o600); err != nil {
		t.Fatal(err)
	}
	for _, pattern := range []string{"top/s*/é.ei", "top/SUB/*.ei"} {
		if got, err := expand(pattern, true); !slices.Equal(got, want) {
			t.Errorf("%s gives %q, %v", pattern, got, err)
		}
	}
	if got, err := expand("top/SUB/*.ei", false); err == nil {
		t.Errorf("where case counts, got %q", got)
	}
}
