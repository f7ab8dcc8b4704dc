package ide

import (
	"context"
	"slices"
	"strings"

	"github.com/eisf-lang/eisf/internal/analysis/diag"
	"github.com/eisf-lang/eisf/internal/analysis/engine"
	"github.com/eisf-lang/eisf/internal/lang/syntax"
	"github.com/eisf-lang/eisf/internal/show/words"
)

// standing is that of an assertion or a block in this very text, with the static diagnostics in it too.
func (v *View) standing(stmt syntax.Node) engine.Standing {
	progress := v.found.Load()
	if progress == nil {
		return engine.Standing{Status: words.Checking}
	}
	standing := progress.Standing(stmt)
	standing.Diagnostics = slices.Concat(standing.Diagnostics, diag.Within(v.Latest().file.Diagnostics, stmt))
	return standing
}

// Proved lists the assertions that have been proved so far.
func (v *View) Proved() (marks []Mark) {
	for _, a := range v.file.Asserts {
		if v.standing(a.Syntax).Status == words.Proved {
			marks = append(marks, v.claimMark(a.Syntax))
		}
	}
	return marks
}

func (v *View) claimMark(stmt syntax.Node) Mark {
	_, isBlock := engine.IsClaim(stmt)
	standing := v.standing(stmt)
	mark := Mark{Span: stmt.Range(), Label: standing.Mark(isBlock), Tooltip: v.verdict(stmt, standing).String(), Name: v.claimName(stmt)}
	has := func(codes ...diag.Code) bool {
		return slices.ContainsFunc(standing.Diagnostics, func(d diag.Diagnostic) bool { return slices.Contains(codes, d.Code) })
	}
	switch {
	case standing.Status == words.Checking:
		mark.ready = func() bool { return v.standing(stmt).Status != words.Checking }
	case standing.Status != words.Proved:
	case has(diag.AssertConstant, diag.PartialBlock):
		mark.Label += ", with a warning"
	case has(diag.AssertDomain):
		mark.Label += " where defined"
	}
	return mark
}

// claimName finds an assertion or a block again after edits elsewhere.
func (v *View) claimName(stmt syntax.Node) string {
	if block, ok := stmt.(*syntax.Block); ok {
		return "sequence " + block.Name.Text
	}
	return v.file.Source(stmt)
}

// verdict says how an assertion or a block stands, and why.
func (v *View) verdict(stmt syntax.Node, standing engine.Standing) (verdict words.Phrase) {
	_, isBlock := engine.IsClaim(stmt)
	first := diag.FirstError(standing.Diagnostics)
	switch {
	case standing.Status == words.Checking:
		return words.Phrase{"being checked: the solver is still at work"}
	case standing.Status == words.Proved && isBlock:
		verdict = words.Phrase{"verified: the rows meet the definition of a semi-Fourier sequence"}
	case standing.Status == words.Proved:
		verdict = append(words.Phrase{"proved"}, v.reach(stmt)...)
	case first == nil:
		return words.Quoting(v.whyUnchecked(stmt))
	default:
		lead := standing.Word(isBlock) + ": "
		verdict = words.Quoting(lead + strings.TrimPrefix(first.Message, lead))
	}
	for _, d := range standing.Diagnostics {
		switch d.Code {
		case diag.AssertDomain:
			verdict = append(verdict, "; the interval reaches outside the domain")
		case diag.AssertConstant, diag.PartialBlock:
			verdict = append(verdict, words.Quoting("; "+d.Message)...)
		}
	}
	return verdict
}

// whyUnchecked is for a claim with no error of its own.
func (v *View) whyUnchecked(stmt syntax.Node) string {
	if final := v.final.Load(); final != nil {
		for _, d := range diag.Within(*final, stmt) {
			if d.Code == diag.NotChecked {
				return d.Message
			}
		}
	}
	return "not checked: it rests on something that has an error, or the check was cancelled"
}

// reach names the points of which an assertion speaks, to follow "proved".
func (v *View) reach(stmt syntax.Node) words.Phrase {
	a := v.Latest().file.AssertAt(stmt.Range().Start)
	const defined = ", wherever it is defined"
	if tail := (Span{Start: a.Syntax.Claim.Range().End, End: a.Syntax.End}); tail.Start < tail.End {
		return words.Phrase{" ", formula(v.flatten(v.shortened(tail))), defined}
	}
	if !a.Varies() {
		return nil
	}
	return words.Phrase{" on the whole line" + defined}
}

// claimAt is the assertion or the block at offset, or nil.
func (v *View) claimAt(offset int) syntax.Node {
	for _, stmt := range touching(v.file.Syntax.Stmts, Span{Start: offset, End: offset}) {
		if assertion, block := engine.IsClaim(stmt); assertion || block {
			return stmt
		}
	}
	return nil
}

// awaitVerdict waits a little for one that is still being worked out.
func (v *View) awaitVerdict(ctx context.Context, stmt syntax.Node, markup Markup) words.Phrase {
	waiting, stop := context.WithTimeout(ctx, hoverPatience)
	defer stop()
	if !v.session.Busy() {
		AwaitMarks(waiting, []Mark{v.claimMark(stmt)})
	}
	standing := v.standing(stmt)
	if markup == MarkdownWithImages && standing.Status == words.False { // such a client has the whole diagnostic in the same box
		standing.Diagnostics[0].Message, _, _ = strings.Cut(standing.Diagnostics[0].Message, "; it ")
	}
	return v.verdict(stmt, standing)
}

// describeArgument adds the proof of an assertion if that is short and ready in time. A part would make no sense.
func (v *View) describeArgument(ctx context.Context, p *page, stmt syntax.Node) {
	const mostSteps = 8
	a := v.Latest().file.AssertAt(stmt.Range().Start)
	if a == nil || a.Syntax.Span != stmt.Range() || v.standing(stmt).Status != words.Proved {
		return
	}
	proof, err := await(ctx, v, subject{cheap: true}, begin(v.session, v.engine.Argument(a, v.file.Options)))
	if err != nil {
		return
	}
	switch steps := words.Outline(proof.Steps); {
	case len(steps) == 1:
		p.paragraph(steps[0].Phrase...)
	case len(steps) > mostSteps:
		p.paragraph("The proof has ", words.Count(len(steps), "step"), ", which ", formula("eisf-lsp prove --explain"), " prints.")
	default:
		for _, step := range steps {
			p.paragraph(append(words.Phrase{"(" + step.Label + ") "}, step.Phrase...)...)
		}
	}
}
