package sema

import (
	"math/big"
	"slices"
	"sort"

	"github.com/eisf-lang/eisf/internal/analysis/diag"
	"github.com/eisf-lang/eisf/internal/lang/syntax"
	"github.com/eisf-lang/eisf/solver"
)

// Sums, products and factorials are written out, so the solver never sees them.
const (
	maxTerms     = 20_000           // of one statement, inner sums included
	maxOperands  = syntax.MaxTokens // in those terms
	maxFactorial = 10_000           // has fewer than syntax.MaxDigits digits
)

var seriesBuiltins = []solver.Builtin{
	{Name: "sum", Forms: [][]string{{"k", "m", "n", "u"}}, Doc: "The sum of u for each whole k from m to n. It is 0 if n < m."},
	{Name: "product", Forms: [][]string{{"k", "m", "n", "u"}}, Doc: "The product of u for each whole k from m to n. It is 1 if n < m."},
}

// IsSeries holds for the built-ins sum and product.
func (r Ref) IsSeries() bool { return r.isBuiltin("sum") || r.isBuiltin("product") }

// An index is the k of sum(k, m, n, u).
type index struct {
	name  *syntax.Name
	term  syntax.Span
	value *big.Int // nil unless a term is being written out
	outer *index
}

// WithIndex is s inside a sum or product over name.
func (s Scope) WithIndex(name *syntax.Name) Scope {
	s.index = &index{name: name, outer: s.index}
	return s
}

func (s Scope) indexNamed(name string) *index {
	k := s.index
	for k != nil && k.name.Text != name {
		k = k.outer
	}
	return k
}

// Indices lists the names of the sums and products around s, innermost first and each once.
func (s Scope) Indices() (names []string) {
	for k := s.index; k != nil; k = k.outer {
		if !slices.Contains(names, k.name.Text) {
			names = append(names, k.name.Text)
		}
	}
	return names
}

// ofArgument is the scope of argument i of a call that stands in s.
func (s Scope) ofArgument(call *syntax.Call, i int) Scope {
	if len(call.Args) != 4 || i != 0 && i != 3 || !s.Lookup(call.Name.Text).IsSeries() {
		return s
	}
	if name, ok := call.Args[0].(*syntax.Name); ok {
		s = s.WithIndex(name)
		s.index.term = syntax.Span{Start: call.Args[2].Range().End + 1, End: call.End - 1}
	}
	return s
}

// inspect is [syntax.Inspect], with the scope of each node.
func (s Scope) inspect(root syntax.Node, visit func(Scope, syntax.Node) bool) {
	syntax.Inspect(root, func(n syntax.Node) bool {
		call, isCall := n.(*syntax.Call)
		if goOn := visit(s, n); !goOn || !isCall {
			return goOn
		}
		visit(s, call.Name)
		for i, arg := range call.Args {
			s.ofArgument(call, i).inspect(arg, visit)
		}
		return false
	})
}

// An indexed part of a file is the name or the term of a sum or product.
type indexed struct {
	start int
	index *index
}

// indexAt is the innermost index that a name at offset can refer to, or nil.
func (f *File) indexAt(offset int) (k *index) {
	if i := sort.Search(len(f.indexed), func(i int) bool { return f.indexed[i].start > offset }); i > 0 {
		k = f.indexed[i-1].index
	}
	for k != nil && !k.name.Contains(offset) && !k.term.Contains(offset) {
		k = k.outer
	}
	return k
}

// series writes out a sum or a product that has its four arguments.
func (l *lowerer) series(call *syntax.Call, builtin *solver.Builtin) Value {
	if _, ok := call.Args[0].(*syntax.Name); !ok {
		return l.fail(diag.New(diag.BadArgument, call.Args[0], "the index comes first, and is a name, as in `%s(k, 1, 5, x^k)`", call.Name.Text))
	}
	role := "an end of a " + builtin.Name
	from, fromState := l.whole(call.Args[1], role)
	to, toState := l.whole(call.Args[2], role)
	outer, state := l.scope, min(fromState, toState)
	l.scope = outer.ofArgument(call, 3)
	defer func() { l.scope = outer }()
	op, neutral := solver.Sum, new(big.Rat)
	if builtin.Name == "product" {
		op, neutral = solver.Product, big.NewRat(1, 1)
	}
	if state != Valid || from.Cmp(to) > 0 { // there is no term, but its names are checked
		if l.expr(call.Args[3]).State == Broken {
			state = Broken
		}
		return Value{solver.Number(neutral), state}
	}
	count := new(big.Int).Sub(to, from)
	if count.Cmp(big.NewInt(maxTerms-l.terms)) >= 0 {
		return l.fail(diag.New(diag.Limit, call, "the sums and products of a statement can have at most %d terms in all", maxTerms))
	}
	terms := make([]Value, count.Int64()+1)
	l.terms += int64(len(terms))
	for i := range terms {
		l.scope.index.value = new(big.Int).Add(from, big.NewInt(int64(i)))
		switch terms[i] = l.expr(call.Args[3]); {
		case !terms[i].OK():
			return terms[i]
		case l.operands > maxOperands:
			return l.fail(diag.New(diag.Limit, call, "written out, the sums and products of a statement can have at most %d operands in all", maxOperands))
		case l.left() < 0 || l.ctx.Err() != nil || !l.afford(float64(from.BitLen())):
			return Value{State: TooLarge}
		}
	}
	return l.fold(op, terms)
}

// fold joins terms. It takes the rationals among them in halves, which keeps long numbers few.
func (l *lowerer) fold(op func(...solver.Expr) solver.Expr, terms []Value) Value {
	const few = 16
	half := len(terms) / 2
	if len(terms) <= few || terms[half].Expr.Rational() == nil {
		bits := 0.0
		for _, term := range terms {
			bits += rationalBits(term)
		}
		if !l.afford(bits) {
			return Value{State: TooLarge}
		}
		return combine(op, terms...)
	}
	left, right := l.fold(op, terms[:half]), l.fold(op, terms[half:])
	if !l.afford(rationalBits(left) + rationalBits(right)) {
		return Value{State: TooLarge}
	}
	return combine(op, left, right)
}

// whole lowers an expression that must be a whole number. That is nil unless the state is [Valid].
func (l *lowerer) whole(e syntax.Expr, role string) (*big.Int, State) {
	if l.infinity(e) != 0 {
		return nil, l.fail(diag.New(diag.BadArgument, e, "%s must be a whole number, and cannot be infinite", role)).State
	}
	v := l.fixed(e)
	if !v.OK() {
		return nil, v.State
	}
	if n := v.Expr.Rational(); n != nil && n.IsInt() {
		return n.Num(), Valid
	}
	if v.Expr.IsConstant() && hasParameters(v.Expr) {
		return nil, l.lack(e, role+" must be a whole number, and not a parameter").State
	}
	return nil, l.fail(diag.New(diag.BadArgument, e, "%s must be a whole number, by rational arithmetic%s", role, l.atIndices())).State
}

func (l *lowerer) factorial(e *syntax.Factorial) Value {
	if call, ok := e.X.(*syntax.Call); ok && l.isProduct(call) {
		return l.unsignedProduct(call, "`!`")
	}
	n, state := l.whole(e.X, "n in n!")
	switch {
	case state != Valid:
		return Value{State: state}
	case n.Sign() < 0:
		return l.fail(diag.New(diag.BadArgument, e.X, "n in n! cannot be negative%s", l.atIndices()))
	case n.Cmp(big.NewInt(maxFactorial)) > 0:
		return l.fail(diag.New(diag.Limit, e.X, "n in n! can be at most %d%s", maxFactorial, l.atIndices()))
	case !l.afford(float64(n.Int64()) * float64(n.BitLen())):
		return Value{State: TooLarge}
	}
	return valid(solver.Number(new(big.Rat).SetInt(new(big.Int).MulRange(1, n.Int64()))))
}

// unsignedProduct reports k(u), which is read as one operand, under a sign that may be meant for a part of it.
func (l *lowerer) unsignedProduct(call *syntax.Call, sign string) Value {
	return l.fail(diag.New(diag.Ambiguous, call, "%s could apply to all of this product or to one factor; write it with `*`", sign))
}

// atIndices ends a message with the term that it is about, if there is one.
func (l *lowerer) atIndices() (text string) {
	for _, name := range slices.Backward(l.scope.Indices()) {
		if k := l.scope.indexNamed(name); k.value != nil {
			text += ", " + diag.Quote(name+" = "+k.value.String())
		}
	}
	if text == "" {
		return ""
	}
	return " (at" + text[1:] + ")"
}
