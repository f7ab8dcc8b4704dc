package ide

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/eisf-lang/eisf/internal/analysis/diag"
	"github.com/eisf-lang/eisf/internal/analysis/sema"
	"github.com/eisf-lang/eisf/internal/lang/syntax"
	"github.com/eisf-lang/eisf/internal/show/words"
	"github.com/eisf-lang/eisf/solver"
)

// normalForm offers to multiply out and collect the body of d.
func (v *View) normalForm(ctx context.Context, d *sema.Decl, tower *solver.Tower) []Action {
	body, ok := normalText(tower)
	if !ok {
		return nil
	}
	text := tidy(declaration(d.Name.Text, d, v.file.ScopeOf(d).Respell(body)))
	if oneLine(text) == oneLine(v.declText(d)) {
		return nil
	}
	// The comments inside the body move above it.
	var comments strings.Builder
	for _, comment := range touching(v.file.Syntax.Comments, Span{Start: d.Start, End: d.End - 1}) {
		comments.WriteString(v.file.Source(comment) + "\n")
	}
	edit := v.file.Replacement(d, comments.String()+text)
	return offer(RefactorRewrite, "Rewrite in normal form", v.checked(ctx, []Edit{edit}))
}

// declaration declares name with the variable and parameters of like.
func declaration(name string, like *sema.Decl, body string) string {
	return like.Head(name) + " = " + body
}

func (v *View) insertDerivative(ctx context.Context, d *sema.Decl) []Action {
	derivative, err := solver.Derivative(ctx, d.Expr, refactorBudget)
	if err != nil || d.Expr.IsConstant() {
		return nil
	}
	var candidates []string
	if tower, err := solver.Normalize(ctx, derivative, refactorBudget); err == nil {
		if text, ok := normalText(tower); ok {
			candidates = append(candidates, text)
		}
	}
	if text, err := derivative.Text(maxInsertBytes); err == nil {
		candidates = append(candidates, text)
	}
	// The normal form reads better, unless it has multiplied out far or spells quotients with inv.
	if len(candidates) == 2 && (len(candidates[0]) > len(candidates[1]) || strings.Contains(candidates[0], "inv(")) {
		slices.Reverse(candidates)
	}
	name := v.freshName("d" + d.Name.Text)
	caveat := ""
	if calls(d.Expr, "abs", "sign", "min", "max", "if") {
		caveat = "# The derivative of " + d.Name.Text + ", except at its corners and where its pieces meet.\n"
	}
	scope, agrees := v.file.ScopeOf(d), equivalent
	for i, body := range candidates {
		candidates[i] = scope.Respell(body)
	}
	if usesNamedConstant(d) {
		candidates, agrees = nil, equalWhereDefined
		if text, ok := v.derivativeText(ctx, d); ok {
			candidates = []string{text}
		}
	}
	title := "Insert the derivative as " + diag.Quote(name)
	for _, body := range candidates {
		if edits := v.declareBelow(ctx, d, caveat+declaration(name, d, body), map[string]solver.Expr{name: derivative}, agrees); edits != nil {
			return offer(RefactorRewrite, title, edits)
		}
	}
	if scope.Lookup(d.Name.Text).Decl != d { // its variable hides it
		return nil
	}
	primed := d.Head(d.Name.Text + "'")
	if d.Param == nil {
		primed += "(" + scope.Variable + ")"
	}
	return offer(RefactorRewrite, title, v.checked(ctx, []Edit{v.insertBelow(d, declaration(name, d, primed))}, name))
}

func (v *View) insertTower(ctx context.Context, d *sema.Decl, tower *solver.Tower) []Action {
	generators := tower.Generators()
	if len(generators) == 0 || d.Expr.IsConstant() {
		return nil
	}
	isFresh, prefix := v.freshness(), ""
	for slices.ContainsFunc(generators, func(g solver.Generator) bool { return !isFresh(prefix + g.Name) }) {
		prefix += d.Name.Text + "_"
	}
	var lines []string
	meanings, size := map[string]solver.Expr{}, 0
	for _, g := range generators {
		definition, ok := replaceNames(nil, g.Definition, maxInsertBytes-size, func(name string) (fragment, bool) {
			_, isGenerator := meanings[prefix+name]
			return fragment{prefix + name, atomLevel}, isGenerator
		})
		if !ok {
			return nil
		}
		lines = append(lines, declaration(prefix+g.Name, d, v.file.ScopeOf(d).Respell(definition)))
		meanings[prefix+g.Name], size = g.Expr(), size+len(definition)
	}
	return offer(RefactorRewrite, "Insert the tower as declarations", v.declareBelow(ctx, d, strings.Join(lines, "\n"), meanings, equivalent))
}

// declareBelow gives the edit that adds declarations, if they then mean what they should.
func (v *View) declareBelow(ctx context.Context, d *sema.Decl, text string, meanings map[string]solver.Expr,
	agrees func(ctx context.Context, got, want solver.Expr) bool,
) []Edit {
	edits := []Edit{v.insertBelow(d, text)}
	after, err := v.after(ctx, edits)
	if err != nil {
		return nil
	}
	var names []string
	for name, want := range meanings {
		if got := after.file.Decl(name); got == nil || !got.OK() || !agrees(ctx, got.Expr, want) {
			return nil
		}
		names = append(names, name)
	}
	if !v.keepsMeaning(ctx, after, names) {
		return nil
	}
	return edits
}

// insertBelow puts statements after d, or after its block if that comes next.
func (v *View) insertBelow(d *sema.Decl, text string) Edit {
	var last syntax.Node = d
	if b := d.Block; b != nil && b.Replaceable && b.Start >= d.End && len(touching(v.file.Syntax.Stmts, Span{Start: d.End, End: b.Start})) == 2 {
		last = b
	}
	return v.file.Insertion(last, tidy(text))
}

// beginAssertRoots starts counting the roots of d. Its result offers to assert
// the count, if that is proved.
func (v *View) beginAssertRoots(d *sema.Decl) func(context.Context, ActionRequest) []Action {
	asserted := slices.ContainsFunc(v.file.Asserts, func(a *sema.Assert) bool {
		count := a.Claim.Count
		return a.State == sema.Valid && count != nil && count.Rel == "==" && a.Interval() == nil && a.For == nil && count.Of.Key() == d.Expr.Key()
	})
	if asserted || d.Expr.IsConstant() || d.Parameters != nil || v.file.Scope().Lookup("roots").Kind != sema.Keyword {
		return func(context.Context, ActionRequest) []Action { return nil }
	}
	counting := begin(v.session, v.rootsQuery(d.Expr))
	return func(ctx context.Context, request ActionRequest) []Action {
		action := Action{Kind: RefactorRewrite, ID: "assert roots"}
		roots, err := counting.within(ctx, request.Patience)
		if errors.Is(err, errPending) || request.Chosen == action.ID {
			action.Title = "Insert an assertion of the number of roots"
			action.Compute = func(ctx context.Context) ([]Edit, error) {
				roots, err := v.rootsQuery(d.Expr).Get(ctx)
				claim, err := countClaim(d, roots, err)
				if err != nil {
					return nil, err
				}
				return []Edit{v.insertBelow(d, claim)}, nil
			}
		} else if claim, err := countClaim(d, roots, err); err == nil {
			action.Title, action.Edits = "Insert "+diag.Quote(claim), []Edit{v.insertBelow(d, claim)}
		} else {
			return nil
		}
		return []Action{action}
	}
}

// countClaim asserts the number of roots that a search has found, or else says why there is none.
func countClaim(d *sema.Decl, roots *solver.RootSet, err error) (string, error) {
	if err != nil {
		return "", err
	}
	if roots.Infinite || len(roots.Gaps) > 0 || len(roots.Zero) > 0 || len(roots.Domain) == 0 {
		return "", fmt.Errorf("there is no count to assert: %s", words.Roots{Name: d.Name.Text, Variable: d.Variable(), RootSet: *roots})
	}
	return fmt.Sprintf("assert roots(%s) == %d", d.Name.Text, len(roots.Roots)), nil
}
