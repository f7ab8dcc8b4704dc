package sema

import (
	"strconv"

	"github.com/eisf-lang/eisf/internal/analysis/diag"
	"github.com/eisf-lang/eisf/internal/lang/syntax"
)

func newBlock(span syntax.Span, name *syntax.Name, rows []*syntax.Decl, parsed bool) *Block {
	b := &Block{Span: span, Name: name, parsed: parsed, byName: make(map[string]*Decl, len(rows))}
	for _, row := range rows {
		d := newDecl(row)
		d.RowOf = b
		b.Rows = append(b.Rows, d)
	}
	return b
}

// IsGenerator reports whether d is one of the rows f1, f2 ... of a block.
func (d *Decl) IsGenerator() bool {
	letter, _ := rowName(d.Name.Text)
	return d.RowOf != nil && letter == 'f'
}

// rowName splits "g12" into 'g' and 12. The letter is 0 if that is no name of a row.
func rowName(text string) (letter byte, number int) {
	number, err := strconv.Atoi(text[1:])
	if err != nil || text[1] == '0' || text[0] < 'f' || text[0] > 'h' {
		return 0, 0
	}
	return text[0], number
}

func isRowName(text string) bool {
	letter, _ := rowName(text)
	return letter != 0
}

// checkBlock ties b to its declaration, and lowers and pairs its rows.
func (a *analyzer) checkBlock(b *Block) {
	a.findTarget(b)
	wellFormed := b.parsed
	b.Replaceable = b.parsed
	for _, row := range b.Rows {
		a.declare(b.byName, row)
		wellFormed = wellFormed && !row.Duplicate
		if letter, _ := rowName(row.Name.Text); b.parsed && (letter == 0 || row.Param != nil) {
			a.report(diag.New(diag.MalformedBlock, row.Name,
				"a block holds only the rows `f1 =`, `g1 =`, `h1 =` and so on, with no variable; declare %s outside it", diag.Quote(row.Name.Text)))
			wellFormed, b.Replaceable = false, false
		}
	}
	for _, row := range b.Rows {
		a.lowerWithUses(row)
	}
	if wellFormed {
		b.Steps = a.pairRows(b)
	}
}

func (a *analyzer) findTarget(b *Block) {
	name := diag.Quote(b.Name.Text)
	var d diag.Diagnostic
	switch b.Target = a.file.byName[b.Name.Text]; {
	case b.Target == nil:
		d = diag.New(diag.UnknownName, b.Name, "this block is for %s, which is not declared", name)
		near := newNearest(b.Name.Text)
		if a.offerDecls(near, a.file.Decls, nil); near.best != "" {
			d.Message += "; did you mean " + diag.Quote(near.best) + "?"
			d = d.With(diag.Replace("Write "+diag.Quote(near.best), b.Name, near.best))
		}
	case b.Target.Block != nil:
		d = diag.New(diag.Duplicate, b.Name, "%s already has a block on line %d", name, a.line(b.Target.Block))
	case b.Target.State == Multivariate:
		d = diag.New(diag.NotExpInt, b.Name, "%s has no sequence, as %v: %s", name, b.Target.Err(), b.Target.Lacks)
	default:
		b.Target.Block = b
		return
	}
	if b.parsed {
		d = d.With(diag.Fix{Title: "Remove this block", Edits: []syntax.Edit{a.file.Removal(b)}})
	}
	a.report(d)
}

// pairRows lists the steps of b, or reports the first row that has no place among them.
func (a *analyzer) pairRows(b *Block) (steps []Step) {
	for {
		number := strconv.Itoa(len(steps) + 1)
		g := b.byName["g"+number]
		if g == nil {
			break
		}
		steps = append(steps, Step{G: g, H: b.byName["h"+number]})
	}
	for _, row := range b.Rows {
		if letter, number := rowName(row.Name.Text); letter != 'f' && number > len(steps) {
			a.report(diag.New(diag.MalformedBlock, row.Name, "the block has %s but no `g%d`", diag.Quote(row.Name.Text), len(steps)+1))
			return nil
		}
	}
	if steps == nil {
		a.report(diag.New(diag.MalformedBlock, b.Name, "the block has no `g1`"))
	}
	return steps
}
