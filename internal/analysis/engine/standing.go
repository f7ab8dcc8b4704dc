package engine

import (
	"slices"

	"github.com/eisf-lang/eisf/internal/analysis/diag"
	"github.com/eisf-lang/eisf/internal/lang/syntax"
	"github.com/eisf-lang/eisf/internal/show/words"
)

// A Standing is how far a check has got with an assertion or a block.
type Standing struct {
	words.Status
	// Diagnostics are those that the solver gave rise to.
	Diagnostics []diag.Diagnostic
}

// IsClaim reports whether a statement is an assertion or a block, or set out to be.
func IsClaim(stmt syntax.Node) (assertion, block bool) {
	switch stmt := stmt.(type) {
	case *syntax.Assert:
		return true, false
	case *syntax.Block:
		return false, true
	case *syntax.Bad:
		return stmt.Kind == syntax.AssertStmt, stmt.Kind == syntax.BlockStmt
	}
	return false, false
}

// Standing is that of an assertion or a block of the file. While the check goes on it
// may be newer than p. Nothing is proved but by a task that has ended without an error.
func (p Progress) Standing(stmt syntax.Node) Standing {
	n := p.claims[stmt.Range().Start]
	if n == nil {
		return Standing{Status: words.NotChecked}
	}
	found := n.found.Load()
	switch {
	case found == nil && p.cancelled:
		return Standing{Status: words.NotChecked}
	case found == nil:
		return Standing{Status: words.Checking}
	case !diag.HasErrors(*found):
		return Standing{words.Proved, *found}
	case slices.Contains([]diag.Code{diag.AssertFalse, diag.StaleBlock, diag.WrongBlock}, (*found)[0].Code):
		return Standing{words.False, *found}
	}
	return Standing{words.Undecided, *found}
}

// Tally counts the assertions and blocks of the file by their standing.
func (p Progress) Tally() (t words.Tally) {
	for _, stmt := range p.file.Syntax.Stmts {
		if assertion, block := IsClaim(stmt); assertion {
			t.Assertions[p.Standing(stmt).Status]++
		} else if block {
			t.Blocks[p.Standing(stmt).Status]++
		}
	}
	return t
}

// record keeps the diagnostics of a task for [Progress.Standing].
func (s *scheduler) record(n *node, list []diag.Diagnostic) {
	switch t := n.task.(type) {
	case assertTask, blockTask:
		n.found.Store(&list)
	case worstTask:
		amended := slices.Concat(list, t.verdict.Diagnostics[1:])
		s.claims[t.Range().Start].found.Store(&amended)
	}
}
