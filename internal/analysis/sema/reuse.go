package sema

import (
	"cmp"
	"crypto/sha256"
	"strings"

	"github.com/eisf-lang/eisf/internal/analysis/diag"
	"github.com/eisf-lang/eisf/internal/lang/syntax"
)

// A loweringKey holds all that the lowering of a statement depends on, apart
// from the options and the shadowed built-ins.
type loweringKey struct {
	text    string
	uses    string // the name, form and value of each declaration that it uses
	locals  string // the parameters that a row may use
	starved bool   // the file's credit had run out
}

// A lowering is the outcome for a statement, wherever in the file it stands.
type lowering struct {
	value    Value
	lacks    string
	specific bool
	assert   *Assert           // less its Syntax, Text, Scope and Uses
	reports  []diag.Diagnostic // with offsets from the start of the statement
	cost     float64
}

// lowerOnce runs lower on a statement, unless the previous version of the file
// has the outcome. Only what the new version uses is carried over, so memory
// does not grow with the number of edits.
func (a *analyzer) lowerOnce(stmt syntax.Node, scope Scope, uses []*Decl, lower func(*lowerer) *lowering) *lowering {
	start := stmt.Range().Start
	key := loweringKey{text: a.file.Source(stmt), uses: a.describe(uses), starved: a.credit <= 0}
	if scope.Block != nil && scope.bound != nil {
		key.locals = strings.Join(scope.Variables(), " ")
	}
	result, reusable := a.previous[key]
	if !reusable {
		l := a.lowerer(scope)
		result = lower(l)
		result.cost, result.lacks, result.specific, reusable = l.cost, l.lacks, l.specific, !l.volatile
		for _, d := range l.reports {
			result.reports = append(result.reports, d.Moved(-start))
		}
	}
	if reusable {
		a.file.lowered[key] = result
	}
	a.credit -= result.cost
	for _, d := range result.reports {
		a.report(d.Moved(start))
	}
	return result
}

func (a *analyzer) describe(uses []*Decl) string {
	text := a.scratch[:0]
	for _, d := range uses {
		text = append(text, d.Head(d.Name.Text)...)
		if d.specific {
			text = append(append(text, '!'), d.recipe[:]...)
		}
		if d.varies {
			text = append(text, '~')
		}
		if d.Body == nil {
			text = append(text, '?')
		}
		if d.RowOf != nil {
			text = append(text, '{')
		}
		text = append(text, byte(d.State))
		if d.OK() {
			key := d.Expr.Key()
			text = append(text, key[:]...)
		}
	}
	a.scratch = text
	return string(text)
}

func (a *analyzer) lowerDecl(d *Decl) {
	scope := a.file.ScopeOf(d)
	switch {
	case d.Body == nil:
	case d.RowOf != nil && !d.RowOf.parsed: // a row that it uses may be missing, so report nothing
		l := a.lowerer(scope)
		d.Value = l.expr(d.Body)
		a.credit -= l.cost
	default:
		result := a.lowerOnce(d, scope, d.Uses, func(l *lowerer) *lowering {
			l.decl, l.body = d, d.Body.Range()
			value := l.expr(d.Body)
			for _, fault := range d.repeatedNames() {
				value = l.fail(fault)
			}
			return &lowering{value: value}
		})
		if d.Value, d.Lacks, d.specific = result.value, result.lacks, result.specific && d.Parameters != nil; d.specific {
			d.recipe = sha256.Sum256([]byte(a.file.Source(d) + "\x00" + a.describe(d.Uses)))
		}
		if d.State == TooLarge && d.RowOf == nil {
			a.report(diag.New(diag.OverBudget, d.Name, "%s is too large to write out within the budget", diag.Quote(d.Name.Text)))
		}
	}
	if d.State == Broken {
		d.fault = cmp.Or(Fault(d.Uses), d)
	} else if d.OK() && d.RowOf == nil {
		d.link()
	}
	d.varies = (d.State == Multivariate || d.OK() && !d.Expr.IsConstant()) && scope.Varies(d.Body)
}

func (a *analyzer) lowerAssert(assert *Assert) {
	if a.ctx.Err() != nil {
		return
	}
	stmt := assert.Syntax
	scope := a.file.Scope().within(stmt)
	uses := scope.uses(stmt, new(Decl))
	*assert = *a.lowerOnce(stmt, scope, uses, func(l *lowerer) *lowering { return &lowering{assert: l.assert(stmt)} }).assert
	assert.Syntax, assert.Text, assert.Scope, assert.Uses = stmt, a.text, scope, uses
	if assert.State == TooLarge || assert.State == Multivariate {
		a.report(diag.New(diag.AssertUndecided, stmt, "undecided: %v", assert.Err()))
	}
	for _, d := range assert.warnings(a.text) {
		a.report(d)
	}
}
