package engine

import (
	"slices"

	"github.com/eisf-lang/eisf/internal/analysis/diag"
	"github.com/eisf-lang/eisf/internal/analysis/sema"
	"github.com/eisf-lang/eisf/internal/lang/syntax"
	"github.com/eisf-lang/eisf/internal/show/words"
)

// An assertion or a block with no diagnostic reads as proved. So each one that
// has no verdict gets a mark that says why.

// maxMarks bounds the marks of one kind. One more then spans all the rest.
const maxMarks = 1000

func capped(marks []diag.Diagnostic) []diag.Diagnostic {
	diag.Sort(marks)
	if rest := len(marks) - maxMarks; rest > 1 {
		last := &marks[maxMarks]
		last.End = marks[len(marks)-1].End
		last.Message = words.Count(rest, "more statement") + " from here on have not been checked"
		return marks[:maxMarks+1]
	}
	return marks
}

// uncheckable marks the assertions and blocks that cannot be put to the solver,
// unless they show an error of their own.
func uncheckable(f *sema.File) (marks []diag.Diagnostic) {
	errors := slices.DeleteFunc(slices.Clone(f.Diagnostics), func(d diag.Diagnostic) bool { return d.Severity != diag.Error })
	mark := func(stmt, at syntax.Node, uses []*sema.Decl) {
		if len(diag.Within(errors, stmt)) > 0 {
			return
		}
		why := "it has an error, which is not shown as the file has too many"
		if fault := sema.Fault(uses); fault != nil && fault.RowOf == nil {
			why = "it depends on " + diag.Quote(fault.Name.Text) + ", which has an error"
		}
		marks = append(marks, diag.New(diag.NotChecked, at, "not checked: %s", why))
	}
	for _, assert := range f.Asserts {
		if assert.State != sema.Valid && assert.State != sema.Pending {
			mark(assert.Syntax, assert.Syntax, assert.Uses)
		}
	}
	for _, b := range f.Blocks {
		if b.Target == nil {
			mark(b, b.Name, nil)
		} else if !checkable(b) && stateOf(b) != sema.Pending {
			mark(b, b.Name, append([]*sema.Decl{b.Target}, b.Rows...))
		}
	}
	for _, stmt := range f.Syntax.Stmts {
		if bad, ok := stmt.(*syntax.Bad); ok && (bad.Kind == syntax.AssertStmt || bad.Kind == syntax.BlockStmt && bad.Name == nil) {
			mark(bad, bad, nil)
		}
	}
	return capped(marks)
}

// waiting lists the places of the statements of a draft that are [sema.Pending].
func waiting(f *sema.File) (places []syntax.Node) {
	if !f.Pending {
		return nil
	}
	for _, d := range f.Decls {
		if d.State == sema.Pending {
			places = append(places, d.Name)
		}
	}
	for _, b := range f.Blocks {
		if b.Target != nil && stateOf(b) == sema.Pending {
			places = append(places, b.Name)
		}
	}
	for _, assert := range f.Asserts {
		if assert.State == sema.Pending {
			places = append(places, assert.Syntax)
		}
	}
	return places
}

// unfinished marks the tasks that have not ended. While the check goes on the
// marks are notes, and leave out the declarations, which claim nothing.
func (p Progress) unfinished() (marks []diag.Diagnostic) {
	ended := make([]bool, len(p.all))
	for _, i := range p.ended {
		ended[i] = true
	}
	places := slices.Clone(p.waiting)
	for i, n := range p.all {
		_, isExtra := n.task.(worstTask)
		if _, isDecl := n.task.(declTask); !ended[i] && !isExtra && (p.cancelled || !isDecl) {
			places = append(places, n.task.place())
		}
	}
	for _, place := range places {
		if p.cancelled {
			marks = append(marks, diag.New(diag.NotChecked, place, "not checked: the check was cancelled"))
		} else {
			note := diag.New(diag.NotChecked, place, "not checked yet: the solver is still at work")
			note.Severity = diag.Note
			marks = append(marks, note)
		}
	}
	return capped(marks)
}
