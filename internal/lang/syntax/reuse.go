package syntax

// statementsByText indexes the good declarations, rows and assertions of f.
// Each is parsed on its own, so the same text gives the same tree anywhere.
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
		return &Decl{m.span(decl.Span), m.name(decl.Name), m.name(decl.Param), m.expr(decl.Body)}
	}
	old := stmt.(*Assert)
	claim := &Assert{m.span(old.Span), m.expr(old.Left), m.expr(old.Right), old.Op, m.span(old.OpSpan), nil}
	if on := old.On; on != nil {
		claim.On = &Interval{m.span(on.Span), m.expr(on.Lo), m.expr(on.Hi), on.LoClosed, on.HiClosed}
	}
	return claim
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
		call := &Call{Span: span, Name: m.name(e.Name)}
		for _, arg := range e.Args {
			call.Args = append(call.Args, m.expr(arg))
		}
		return call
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
