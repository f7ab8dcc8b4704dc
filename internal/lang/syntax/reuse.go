package syntax

import "slices"

// statementsByText indexes the good declarations, rows and assertions of f.
// Each is parsed on its own, so the same text gives the same tree anywhere,
// unless it has a hexadecimal number.
func (f *File) statementsByText() map[string]Stmt {
	known := make(map[string]Stmt, len(f.Stmts))
	add := func(stmt Stmt) { known[f.Text[stmt.Range().Start:stmt.Range().End]] = stmt }
	for _, stmt := range f.Stmts {
		var rows []*Decl
		switch stmt := stmt.(type) {
		case *Block:
			rows = stmt.Rows
		case *Bad:
			rows = stmt.Rows
		default:
			add(stmt)
		}
		for _, row := range rows {
			add(row)
		}
	}
	return known
}

// A move copies trees to a place that many bytes further on.
type move int

// moveStmt is a declaration or an assertion, distance bytes further on.
func moveStmt(stmt Stmt, distance int) Stmt {
	if distance == 0 {
		return stmt
	}
	m := move(distance)
	if decl, ok := stmt.(*Decl); ok {
		return &Decl{m.span(decl.Span), m.name(decl.Name), m.name(decl.Param), moveAll(decl.Parameters, m.name), m.expr(decl.Body)}
	}
	old := stmt.(*Assert)
	return &Assert{m.span(old.Span), m.claim(old.Claim), m.interval(old.On), moveAll(old.For, m.binding)}
}

func moveAll[T any](old []T, move func(T) T) []T {
	moved := slices.Clone(old)
	for i, item := range moved {
		moved[i] = move(item)
	}
	return moved
}

func (m move) binding(b *Binding) *Binding {
	return &Binding{m.span(b.Span), m.name(b.Name), m.interval(b.In)}
}

func (m move) interval(on *Interval) *Interval {
	if on == nil {
		return nil
	}
	return &Interval{m.span(on.Span), m.expr(on.Lo), m.expr(on.Hi), on.LoClosed, on.HiClosed}
}

func (m move) claim(c Claim) Claim {
	span := m.span(c.Range())
	switch c := c.(type) {
	case *Comparison:
		return &Comparison{span, moveAll(c.Sides, m.expr), moveAll(c.Ops, func(op Relation) Relation { return Relation{m.span(op.Span), op.Text} })}
	case *Compound:
		return &Compound{span, c.Op, moveAll(c.Parts, m.claim), moveAll(c.OpSpans, m.span)}
	}
	return &ParenClaim{span, m.claim(c.(*ParenClaim).X)}
}

func (m move) span(s Span) Span { return Span{s.Start + int(m), s.End + int(m)} }

func (m move) name(n *Name) *Name {
	if n == nil {
		return nil
	}
	return &Name{m.span(n.Span), n.Text}
}

func (m move) operands(old []Operand) []Operand {
	moved := make([]Operand, len(old))
	for i, operand := range old {
		moved[i] = Operand{operand.Op, m.span(operand.OpSpan), m.expr(operand.X)}
	}
	return moved
}

func (m move) expr(e Expr) Expr {
	span := m.span(e.Range())
	switch e := e.(type) {
	case *Number:
		return &Number{span, e.Text}
	case *Paren:
		return &Paren{span, m.expr(e.X)}
	case *Call:
		return &Call{span, m.name(e.Name), moveAll(e.Args, m.expr), e.Primes}
	case *Derivative:
		return &Derivative{span, m.name(e.Name), e.Primes}
	case *Factorial:
		return &Factorial{span, m.expr(e.X)}
	case *Abs:
		return &Abs{span, m.expr(e.X)}
	case *If:
		return &If{span, m.claim(e.Cond), m.expr(e.Then), m.expr(e.Else)}
	case *Unary:
		return &Unary{span, e.Minus, m.expr(e.X)}
	case *Power:
		return &Power{span, m.expr(e.Base), m.expr(e.Exponent)}
	case *Product:
		return &Product{span, m.operands(e.Factors)}
	case *Sum:
		return &Sum{span, m.operands(e.Terms)}
	}
	return m.name(e.(*Name))
}
