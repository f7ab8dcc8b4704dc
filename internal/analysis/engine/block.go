package engine

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sort"
	"strings"

	"golang.org/x/sync/errgroup"

	"github.com/eisf-lang/eisf/internal/analysis/diag"
	"github.com/eisf-lang/eisf/internal/analysis/sema"
	"github.com/eisf-lang/eisf/internal/lang/syntax"
	"github.com/eisf-lang/eisf/solver"
)

// maxInsertBytes bounds a block that is written into a file unseen.
const maxInsertBytes = 1 << 20

// ErrBlockTooLarge reports a sequence that is too long to be a block.
var ErrBlockTooLarge = errors.New("the sequence is too large to insert; `eisf-lsp solve` prints it")

// InsertBlock solves d, and gives the edit that sets its block below it or
// brings the one that it has up to date. [sema.File.Removal] removes a block.
func (e *Engine) InsertBlock(ctx context.Context, f *sema.File, d *sema.Decl, opts solver.Options) (syntax.Edit, error) {
	if d.State == sema.Broken || d.Duplicate {
		return syntax.Edit{}, fmt.Errorf("%s has an error", diag.Quote(d.Name.Text))
	}
	solved, err := e.Solve(ctx, d.Value, opts)
	if err != nil {
		return syntax.Edit{}, err
	}
	edit, err := BlockEdit(ctx, f, d, solved.Sequence, opts, maxInsertBytes)
	if err == nil && len(f.Syntax.Text)+len(edit.Text)-(edit.End-edit.Start) > syntax.MaxBytes {
		return syntax.Edit{}, ErrBlockTooLarge
	}
	return edit, err
}

// BlockEdit is the edit that makes a sequence the block of d, if that takes no
// more than about limit bytes. The comments in an old block move to the top of
// the new one. The options are those of the sequence.
func BlockEdit(ctx context.Context, f *sema.File, d *sema.Decl, sequence *solver.Sequence, opts solver.Options, limit int) (syntax.Edit, error) {
	if d.Block != nil && !d.Block.Replaceable {
		return syntax.Edit{}, fmt.Errorf("the block of %s has a line that would be lost; mend or remove it first", diag.Quote(d.Name.Text))
	}
	rows, ok := rowsText(sequence, limit)
	if !ok {
		return syntax.Edit{}, ErrBlockTooLarge
	}
	body := blockBody(ctx, d, sequence, rows, opts)
	text, err := syntax.Format("sequence " + d.Name.Text + " {\n" + commentsIn(f, d.Block) + f.BlockScope(d).Respell(body) + "}")
	if err != nil { // a row is beyond the limits of the language
		return syntax.Edit{}, fmt.Errorf("%w (%w)", ErrBlockTooLarge, err)
	}
	text = strings.TrimSuffix(text, "\n")
	if d.Block != nil {
		return f.Replacement(d.Block, text), nil
	}
	return f.Insertion(d, text), nil
}

// rowsText has the g's and h's, one a line.
func rowsText(sequence *solver.Sequence, limit int) (string, bool) {
	const shortestTerm = len(" + x")
	if sequence.Terms() > limit/shortestTerm {
		return "", false
	}
	var text strings.Builder
	for i := 0; i < sequence.Len() && text.Len() <= limit; i++ {
		g, h := sequence.Row(i)
		fmt.Fprintf(&text, "g%d = %s\n", i+1, g)
		if !h.IsOne() {
			fmt.Fprintf(&text, "h%d = %s\n", i+1, h)
		}
	}
	return text.String(), text.Len() <= limit
}

// isTooLarge holds if the block of a sequence is. One that takes little memory is not written out to tell.
func isTooLarge(sequence *solver.Sequence) bool {
	const mostTextPerByte = 4
	if sequence.Bytes() <= maxInsertBytes/mostTextPerByte {
		return false
	}
	_, fits := rowsText(sequence, maxInsertBytes)
	return !fits
}

// blockBody puts the generators that they need above the rows. Those of the strategy
// [solver.Paper] stay to the letter. Others get a [ShortTower], with its constants in
// place if the block is short, and is verified in that form.
func blockBody(ctx context.Context, d *sema.Decl, sequence *solver.Sequence, rows string, opts solver.Options) string {
	const mostTermsInPlace = 100
	generators := needed(sequence.Tower().Generators(), rows)
	body := func(lines []string, rows string) string {
		return strings.TrimLeft(strings.Join(lines, "\n")+"\n\n"+rows, "\n")
	}
	if opts.Strategy == solver.Paper {
		var lines []string
		for _, g := range generators {
			lines = append(lines, g.Name+" = "+g.Definition)
		}
		return body(lines, rows)
	}
	if short := Shorten(generators, true); len(short.Lines) < len(generators) && sequence.Terms() <= mostTermsInPlace {
		if text := body(short.Lines, short.Write(rows)); verifies(ctx, d, text, opts) {
			return text
		}
	}
	short := Shorten(generators, false)
	return body(short.Lines, short.Write(rows))
}

// verifies reports whether a body in the solver's spelling is a block of d.
func verifies(ctx context.Context, d *sema.Decl, body string, opts solver.Options) bool {
	name := d.Name.Text + "_function" // which hides no built-in
	alone, err := sema.Analyze(ctx, fmt.Sprintf("%s = 0\nsequence %s {\n%s}", d.Head(name), name, body), opts, nil)
	if err != nil || len(alone.Blocks) != 1 || !checkable(alone.Blocks[0]) || stateOf(alone.Blocks[0]) != sema.Valid {
		return false
	}
	c, _ := newCertificate(alone.Blocks[0])
	c.target = d.Expr
	return c.verify(ctx, opts) == nil
}

// commentsIn gives the comments inside b, one a line. b may be nil.
func commentsIn(f *sema.File, b *sema.Block) string {
	if b == nil {
		return ""
	}
	all := f.Syntax.Comments
	var text strings.Builder
	first := sort.Search(len(all), func(i int) bool { return all[i].Start > b.Start })
	for i := first; i < len(all) && all[i].Start < b.End; i++ {
		text.WriteString(f.Source(all[i]) + "\n")
	}
	return text.String()
}

func recomputable(b *sema.Block) bool {
	return b.Replaceable && b.Target != nil && b.Target.Block == b && b.Target.OK()
}

// RecomputeTitle is that of the fix which recomputes a block.
const RecomputeTitle = "Recompute the sequence block"

func (e *Engine) recompute(f *sema.File, b *sema.Block, safe bool) diag.Fix {
	return diag.Fix{Title: RecomputeTitle, Safe: safe, Compute: func(ctx context.Context) ([]syntax.Edit, error) {
		edit, err := e.InsertBlock(ctx, f, b.Target, f.Options)
		if err != nil {
			return nil, err
		}
		return []syntax.Edit{edit}, nil
	}}
}

// RecomputeBlocks gives the edits that recompute each block that a check found
// stale, wrong or malformed. Where that cannot be done, it lists the diagnostic,
// with the reason as its message. The only error is that of ctx.
func RecomputeBlocks(ctx context.Context, found []diag.Diagnostic) (edits []syntax.Edit, failed []diag.Diagnostic, err error) {
	results, errs := make([][]syntax.Edit, len(found)), make([]error, len(found))
	var group errgroup.Group
	group.SetLimit(cores)
	for i, d := range found {
		if j := slices.IndexFunc(d.Fixes, func(fix diag.Fix) bool { return fix.Safe && fix.Title == RecomputeTitle }); j >= 0 {
			group.Go(func() error {
				results[i], errs[i] = d.Fixes[j].Resolve(ctx)
				return ctx.Err()
			})
		}
	}
	if err := group.Wait(); err != nil {
		return nil, nil, err
	}
	for i, d := range found {
		if errs[i] != nil {
			d.Message = "the block cannot be recomputed: " + errs[i].Error()
			failed = append(failed, d)
		}
	}
	return slices.Concat(results...), failed, nil
}
