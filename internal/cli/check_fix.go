package cli

import (
	"context"
	"fmt"

	"github.com/eisf-lang/eisf/analysis"
	"github.com/eisf-lang/eisf/internal/lang/source"
	"github.com/eisf-lang/eisf/internal/show/report"
)

// recomputeBlocks rewrites the faulty blocks of a file, and says what it did.
func recomputeBlocks(ctx context.Context, file *source.File, found []analysis.Diagnostic) (notes []string, err error) {
	edits, failed, err := analysis.RecomputeBlocks(ctx, found)
	for _, f := range report.Locate(file.Path, file.Text, failed) {
		notes = append(notes, fmt.Sprintf("%s:%d: %s", f.File, f.Line, f.Message))
	}
	fixed := analysis.Apply(file.Text, edits)
	if err != nil || fixed == file.Text {
		return notes, err
	}
	if err := file.Write(fixed); err != nil {
		return notes, err
	}
	blocks := "blocks"
	if len(edits) == 1 {
		blocks = "block"
	}
	return append(notes, fmt.Sprintf("%s: recomputed %d %s", file.Path, len(edits), blocks)), nil
}
