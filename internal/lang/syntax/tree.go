// Package syntax turns .ei text into a tree, and a tree back into tidy text.
// It knows no mathematics, and nothing of what a name refers to.
//
// Text is lexed, cut into statements, and each statement is parsed on its own,
// so parsing always gives a tree. Every position is a byte offset in the text.
// Trees are never changed once built, and are at most a few times [MaxDepth] deep.
package syntax

// A Span is the bytes of a text from Start up to, but not including, End.
type Span struct{ Start, End int }

// Range is s. It makes every struct that embeds a Span a [Node].
func (s Span) Range() Span { return s }

// Contains reports whether a cursor at offset touches s, ends included.
func (s Span) Contains(offset int) bool { return s.Start <= offset && offset <= s.End }

// A Node is a statement, an expression or an interval.
type Node interface{ Range() Span }

// A File is a parsed text.
type File struct {
	Text     string
	Stmts    []Stmt
	Comments []Span   // each from its # to the end of its line, in order
	Errors   []*Error // in order; empty unless some statement is a [Bad]
}

// A Stmt is a *Decl, *Block, *Assert or *Bad. Its span runs from its first
// token to its last, without a semicolon or a trailing comment.
type Stmt interface {
	Node
	stmt()
}

// A Decl is `name = body` or `name(param) = body`.
type Decl struct {
	Span
	Name  *Name
	Param *Name // nil without a variable of its own
	Body  Expr
}

// Variable is the name of the variable in d's body.
func (d *Decl) Variable() string { return VariableOf(d.Param) }

// VariableOf is the variable of a declaration with that parameter, which may be nil.
func VariableOf(param *Name) string {
	if param != nil {
		return param.Text
	}
	return DefaultVariable
}

// DefaultVariable is the variable wherever no other is named.
const DefaultVariable = "x"

// A Block is `sequence name { rows }`. The names of its rows are not checked.
type Block struct {
	Span
	Name *Name
	Open Span // the {
	Rows []*Decl
}

// An Assert is `assert left op right`, perhaps with `on interval`. In a claim
// about roots, one side is a [Call] of "roots".
type Assert struct {
	Span
	Left, Right Expr
	Op          string // "<", "<=", ">", ">=", "==" or "!=", however it was typed
	OpSpan      Span
	On          *Interval // nil without `on`
}

// An Interval is `(lo, hi]` and the like. An infinite end is the [Name] "inf",
// perhaps under a [Unary].
type Interval struct {
	Span
	Lo, Hi             Expr
	LoClosed, HiClosed bool
}

// A Bad is a statement with a syntax error. It keeps what could be made out,
// so that uses of its name are not reported as well.
type Bad struct {
	Span
	Kind  StmtKind
	Name  *Name   // the name declared, or the block's; may be nil
	Param *Name   // may be nil
	Rows  []*Decl // the rows of a block that did parse
}

// A StmtKind is what a [Bad] statement set out to be.
type StmtKind uint8

// The kinds of statement.
const (
	UnknownStmt StmtKind = iota
	DeclStmt
	BlockStmt
	AssertStmt
)

func (*Decl) stmt()   {}
func (*Block) stmt()  {}
func (*Assert) stmt() {}
func (*Bad) stmt()    {}

// An Expr is a *Number, *Name, *Paren, *Call, *Unary, *Power, *Product or *Sum.
type Expr interface {
	Node
	expr()
}

// A Number is an unsigned literal within [MaxDigits].
type Number struct {
	Span
	Text string // as spelled, but in ASCII
}

// A Name is an identifier or a symbol that stands for one.
type Name struct {
	Span
	Text string // "pi" for π, "inf" for ∞, "sqrt" for √; otherwise as spelled, in NFC
}

// A Paren is an expression in brackets of any shape.
type Paren struct {
	Span
	X Expr
}

// A Call is a name followed by brackets, or a root sign and its operand. The
// variable followed by brackets is a [Product] instead. A Call binds tighter
// than ^ and /, so it can be reread as a product only where it is neither an
// operand of a [Power] nor a divisor.
type Call struct {
	Span
	Name *Name
	Args []Expr // may be empty
}

// A Unary is -X or +X.
type Unary struct {
	Span
	Minus bool
	X     Expr
}

// A Power is Base^Exponent. The exponent may have been typed as a superscript.
type Power struct {
	Span
	Base, Exponent Expr
}

// A Product has two or more factors, and is read from left to right.
type Product struct {
	Span
	Factors []Operand // with Times, Over or Juxtaposed; the first has Times
}

// A Sum has two or more terms.
type Sum struct {
	Span
	Terms []Operand // with Plus or Minus; the first has Plus
}

// An Operand is a term or a factor, with the operator before it.
type Operand struct {
	Op     Op
	OpSpan Span // empty for the first operand, and where the sign was left out
	X      Expr
}

// An Op joins an operand to those before it.
type Op uint8

// The operators of sums and products.
const (
	Plus Op = iota
	Minus
	Times
	Over
	Juxtaposed // a product whose sign was left out: `2x`, but also `log x`
)

func (*Number) expr()  {}
func (*Name) expr()    {}
func (*Paren) expr()   {}
func (*Call) expr()    {}
func (*Unary) expr()   {}
func (*Power) expr()   {}
func (*Product) expr() {}
func (*Sum) expr()     {}
