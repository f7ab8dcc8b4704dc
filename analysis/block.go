package analysis

import (
	"context"
	"fmt"
	"runtime"
	"slices"

	"golang.org/x/sync/errgroup"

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
	edit, err := engine.BlockEdit(s.file, d, sequence, syntax.MaxBytes)
	return Edit{edit.Start, edit.End, edit.Text}, err
}

// RecomputeBlocks gives the edits that recompute each block that [Snapshot.Check]
// found stale, wrong or malformed. Where that cannot be done, it adds the reason
// to the diagnostic, and lists those. The only error is that of ctx.
func RecomputeBlocks(ctx context.Context, found []Diagnostic) (edits []Edit, failed []Diagnostic, err error) {
	type result struct {
		edits []Edit
		err   error
	}
	results := make([]result, len(found))
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i, d := range found {
		if j := slices.IndexFunc(d.Fixes, Fix.recomputes); j >= 0 {
			group.Go(func() error {
				results[i].edits, results[i].err = d.Fixes[j].Edits(ctx)
				return ctx.Err()
			})
		}
	}
	if err := group.Wait(); err != nil {
		return nil, nil, err
	}
	for i, r := range results {
		edits = append(edits, r.edits...)
		if d := found[i]; r.err != nil {
			d.Message = "the block cannot be recomputed: " + r.err.Error()
			failed = append(failed, d)
		}
	}
	return edits, failed, nil
}

func (f Fix) recomputes() bool { return f.fix.Safe && f.fix.Title == engine.RecomputeTitle }
