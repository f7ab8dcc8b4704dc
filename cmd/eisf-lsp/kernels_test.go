package main

import (
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/eisf-lang/eisf/internal/kernels"
	"github.com/eisf-lang/eisf/internal/testenv"
)

func TestWorstErrorsAreSollyas(t *testing.T) {
	program := filepath.Join(testenv.Programs(t), "eisf-lsp")
	all, err := kernels.All()
	if err != nil || len(all) == 0 {
		t.Fatalf("read %d kernels: %v", len(all), err)
	}
	for _, k := range all {
		t.Run(k.Name, func(t *testing.T) {
			output, failure := exec.Command(program, k.Args(11)...).Output()
			if got, err := kernels.Maximum(string(output)); failure != nil || !kernels.Agree(got, k.Worst, 10) {
				t.Errorf("the worst error is %q, want %s (%v; %v)", got, k.Worst, failure, err)
			}
		})
	}
}
