// Package syntax turns .ei text into a tree, and a tree back into tidy text.
// It knows no mathematics, and nothing of what a name refers to. It looks at
// which names are declared for one thing only: to tell the number 0xa from 0*xa.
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

// A Node is a statement, a claim, an expression, an interval or a binding.
type Node interface{ Range() Span }

// A File is a parsed text.
type File struct {
	Text     string
	Stmts    []Stmt
	Comments []Span   // each from its # to the end of its line, in order
	Errors   []*Error // in order; empty unless some statement is a [Bad]

	xNames map[string]bool // for [File.settleHex]
}

// A Stmt is a *Decl, *Block, *Assert or *Bad. Its span runs from its first
// token to its last, without a semicolon or a trailing comment.
type Stmt interface {
	Node
	stmt()
}

// A Decl is `name = body`, `name(t) = body` or `name(t, a, b) = body`.
type Decl struct {
	Span
	Name  *Name
	Param *Name // nil without a variable of its own
	// Parameters has the names after Param. They are not checked.
	Parameters []*Name
	Body       Expr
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

// An Assert is `assert claim on interval for name in interval, ...`. Its keywords
// are not nodes: they are the words in it that are no [Name].
type Assert struct {
	Span
	Claim Claim
	On    *Interval  // nil without `on`
	For   []*Binding // in the order of the text; the names are not checked
}

// A Binding is `name in interval`.
type Binding struct {
	Span
	Name *Name
	In   *Interval
}

// A Claim is a *Comparison, *Compound or *ParenClaim. It stands in an [Assert]
// or an [If], and is never an [Expr].
type Claim interface {
	Node
	claim()
}

// A Comparison is `a < b`, or a chain such as `a < b <= c`, which says that each
// side is so related to the next. In a claim about roots, a side is a [Call] of "roots".
type Comparison struct {
	Span
	Sides []Expr     // two or more
	Ops   []Relation // Ops[i] stands between Sides[i] and Sides[i+1]
}

// A Relation is the sign of a comparison.
type Relation struct {
	Span
	Text string // "<", "<=", ">", ">=", "==" or "!=", however it was typed
}

// A Compound is two or more claims with one connective between them. Implies
// groups to the right: the parts a, b, c mean a => (b => c).
type Compound struct {
	Span
	Op      Connective
	Parts   []Claim
	OpSpans []Span // OpSpans[i] follows Parts[i]
}

// A Connective joins claims. Its value is its clean spelling.
type Connective string

// The connectives, loosest first.
const (
	Implies Connective = "=>"
	Or      Connective = "or"
	And     Connective = "and"
)

// A ParenClaim is a claim in brackets of any shape.
type ParenClaim struct {
	Span
	X Claim
}

func (*Comparison) claim() {}
func (*Compound) claim()   {}
func (*ParenClaim) claim() {}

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
	Kind       StmtKind
	Name       *Name // the name declared, or the block's; may be nil
	Param      *Name // may be nil
	Parameters []*Name
	Rows       []*Decl // the rows of a block that did parse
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

// An Expr is a *Number, *Name, *Paren, *Abs, *Call, *Derivative, *If, *Factorial, *Unary, *Power, *Product or *Sum.
type Expr interface {
	Node
	expr()
}

// A Number is an unsigned literal within [MaxDigits].
type Number struct {
	Span
	Text string // as spelled, but in ASCII; decimal, or hexadecimal as in 0x1.8p-3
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

// Unparen is e without its outer brackets.
func Unparen(e Expr) Expr {
	for {
		paren, ok := e.(*Paren)
		if !ok {
			return e
		}
		e = paren.X
	}
}

// An Abs is |X|. It is the absolute value even in a file that declares `abs`.
type Abs struct {
	Span
	X Expr
}

// An If is `if(Cond, Then, Else)`, whatever the file declares. Without a
// comparison in its brackets, `if(...)` is a [Call] like any other.
type If struct {
	Span
	Cond       Claim
	Then, Else Expr
}

// A Call is a name followed by brackets, or a root sign and its operand. The
// variable, a parameter or a `for` name followed by brackets is a [Product] instead. A Call binds
// tighter than ^ and /, so it can be reread as a product only where it is neither an
// operand of a [Power] nor a divisor.
type Call struct {
	Span
	Name *Name
	Args []Expr // may be empty
	// Primes counts those between the name and the brackets.
	Primes int
}

// A Derivative is a name with primes and no brackets.
type Derivative struct {
	Span
	Name   *Name
	Primes int
}

// A Factorial is X!.
type Factorial struct {
	Span
	X Expr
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

func (*Number) expr()     {}
func (*Name) expr()       {}
func (*Paren) expr()      {}
func (*Abs) expr()        {}
func (*If) expr()         {}
func (*Call) expr()       {}
func (*Derivative) expr() {}
func (*Factorial) expr()  {}
func (*Unary) expr()      {}
func (*Power) expr()      {}
func (*Product) expr()    {}
func (*Sum) expr()        {}
