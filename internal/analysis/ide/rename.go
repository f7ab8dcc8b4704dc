package ide

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"golang.org/x/text/unicode/norm"

	"github.com/eisf-lang/eisf/internal/analysis/diag"
	"github.com/eisf-lang/eisf/internal/analysis/sema"
	"github.com/eisf-lang/eisf/internal/lang/source"
	"github.com/eisf-lang/eisf/internal/lang/syntax"
)

// PrepareRename is the name at offset, or nil if there is none. The error says
// why it cannot be renamed.
func (v *View) PrepareRename(offset int) (*syntax.Name, error) {
	name := v.nameAt(offset)
	if name == nil {
		return nil, nil
	}
	quoted := diag.Quote(name.Text)
	switch b := v.bind(name); {
	case b.forName != nil:
	case b.kind == sema.Unknown:
		return nil, fmt.Errorf("%s is not declared", quoted)
	case b.kind == sema.Variable && b.decl == nil:
		return nil, errors.New("`x` is built in; to choose another variable, declare it first, as in `f(x) = ...`")
	case b.decl == nil:
		return nil, fmt.Errorf("%s is built in", quoted)
	case b.decl.RowOf != nil:
		return nil, errors.New("the rows of a sequence block have fixed names")
	}
	return name, nil
}

// Rename renames what the name at offset stands for. It refuses if any name in
// the file would then stand for something else.
func (v *View) Rename(ctx context.Context, offset int, newName string) ([]Edit, error) {
	name, err := v.PrepareRename(offset)
	if err != nil {
		return nil, err
	}
	if name == nil {
		return nil, errors.New("there is no name here")
	}
	newName = norm.NFC.String(newName)
	target := v.bind(name)
	switch other := v.file.Decl(newName); {
	case !syntax.IsName(newName):
		return nil, fmt.Errorf("%s cannot be a name: a name is letters, digits and _, starts with no digit, and is no keyword", diag.Quote(newName))
	case target.kind == sema.Variable:
	case newName == v.file.Scope().Variable:
		return nil, errors.New("`x` is the variable, so it cannot be declared")
	case other != nil && other != target.decl:
		return nil, fmt.Errorf("%s is already declared on line %d", diag.Quote(newName), v.line(other))
	}
	var edits []Edit
	for _, occurrence := range v.Occurrences(offset) {
		edit := Edit{Span: occurrence.Span, Text: newName}
		if v.ownerOf(target) != nil && v.file.BlockAt(occurrence.Start) != nil {
			edit.Text = sema.SolverName(newName)
		}
		edits = append(edits, edit)
	}
	after, err := v.after(ctx, edits)
	if err != nil {
		return nil, err
	}
	if changed := v.firstRebound(after); changed != nil {
		return nil, fmt.Errorf("renaming %s to %s would change the meaning of %s on line %d",
			diag.Quote(name.Text), diag.Quote(newName), diag.Quote(changed.Text), v.line(changed))
	}
	if !v.keepsMeaning(ctx, after, nil) {
		return nil, fmt.Errorf("renaming %s to %s would change how the file reads", diag.Quote(name.Text), diag.Quote(newName))
	}
	return edits, nil
}

// firstRebound is the first name of v that its counterpart in after does not
// match, or nil if all stand for the same things.
func (v *View) firstRebound(after *View) *syntax.Name {
	counterpart := map[*sema.Decl]*sema.Decl{nil: nil}
	newDecls := after.declsAndRows()
	for i, d := range v.declsAndRows() {
		if i < len(newDecls) {
			counterpart[d] = newDecls[i]
		}
	}
	forNames, taken := map[*syntax.Name]*syntax.Name{nil: nil}, map[*syntax.Name]bool{}
	newNames := slices.Collect(after.names())
	for name := range v.names() {
		want := v.bind(name)
		want.decl = counterpart[want.decl]
		if len(newNames) == 0 {
			return name
		}
		got := after.bind(newNames[0])
		// A `for` name may be used before it is introduced, so its first use sets its counterpart.
		if _, seen := forNames[want.forName]; !seen && got.forName != nil && !taken[got.forName] {
			forNames[want.forName], taken[got.forName] = got.forName, true
		}
		forName, known := forNames[want.forName]
		if want.forName = forName; !known || got != want {
			return name
		}
		newNames = newNames[1:]
	}
	return nil
}

func (v *View) declsAndRows() []*sema.Decl {
	all := slices.Clone(v.file.Decls)
	for _, block := range v.file.Blocks {
		all = append(all, block.Rows...)
	}
	return all
}

// line counts from 1.
func (v *View) line(n syntax.Node) int {
	return source.NewIndex(v.text[:n.Range().Start]).Lines()
}
