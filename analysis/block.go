package analysis

import (
	"context"
	"fmt"

	"github.com/eisf-lang/eisf/internal/analysis/diag"
	"github.com/eisf-lang/eisf/internal/analysis/engine"
	"github.com/eisf-lang/eisf/internal/lang/syntax"
	"github.com/eisf-lang/eisf/solver"
)

// BlockEdit is the edit that sets a sequence below the declaration of that name,
// as a formatted block, or puts it in place of the block that is there. It fails
// if the block would pass the limits of the language.
func (s *Snapshot) BlockEdit(name string, sequence *solver.Sequence) (Edit, error) {
	d := s.file.Decl(name)
	if d == nil {
		return Edit{}, fmt.Errorf("%s is not declared", diag.Quote(name))
	}
	edit, err := engine.BlockEdit(context.Background(), s.file, d, sequence, s.file.Options, syntax.MaxBytes)
	return Edit{edit.Start, edit.End, edit.Text}, err
}

// RecomputeBlocks gives the edits that recompute each block that [Snapshot.Check]
// found stale, wrong or malformed. Where that cannot be done, it adds the reason
// to the diagnostic, and lists those. The only error is that of ctx.
func RecomputeBlocks(ctx context.Context, found []Diagnostic) (edits []Edit, failed []Diagnostic, err error) {
	inner := make([]diag.Diagnostic, len(found))
	for i, d := range found {
		inner[i] = diag.Diagnostic{Span: syntax.Span{Start: d.Start, End: d.End}, Severity: diag.Severity(d.Severity), Code: diag.Code(d.Code)}
		for _, fix := range d.Fixes {
			inner[i].Fixes = append(inner[i].Fixes, fix.fix)
		}
	}
	made, left, err := engine.RecomputeBlocks(ctx, inner)
	return exportEdits(made), export(left), err
}
