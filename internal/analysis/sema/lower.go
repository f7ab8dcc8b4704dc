package sema

import (
	"context"
	"math/big"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/eisf-lang/eisf/internal/analysis/diag"
	"github.com/eisf-lang/eisf/internal/lang/syntax"
	"github.com/eisf-lang/eisf/solver"
)

// A lowerer turns the expressions of one statement into the solver's.
type lowerer struct {
	*analyzer
	scope     Scope
	decl      *Decl          // nil unless the statement is one
	assertion *syntax.Assert // likewise
	reports   []diag.Diagnostic
	inTerms   map[report]bool // those within sums, which would come again with each term
	errors    int             // among reports
	spent

	given map[string]solver.Expr // the values of the parameters, by [SolverName], in the body of a call
	depth int                    // of such calls
	lacks string                 // why it is [Multivariate]

	// These place a fault for its fixes.
	body       syntax.Span   // the expressions in which the variable may stand
	formula    *formula      // of body, read on demand
	around     []syntax.Expr // down to the one being lowered
	inConstant bool
}

// spent is what a statement has gathered, in its own text and in the bodies that it calls.
type spent struct {
	cost            float64
	terms, operands int64 // that its sums and products have come to
	proofs          int32 // that it has asked for
	expansions      map[expansionKey]expansion
	specific        bool // as of a [Decl]
	// volatile is true if the reports depend on more than a [loweringKey].
	volatile bool
}

type report struct {
	at   syntax.Span
	code diag.Code
}

func (a *analyzer) lowerer(scope Scope) *lowerer { return &lowerer{analyzer: a, scope: scope} }

// lowerer serves a request about a finished file, on a tree parsed from text.
func (s Scope) lowerer(ctx context.Context, text string) *lowerer {
	l := newAnalyzer(ctx, s.File, text).lowerer(s)
	l.body = syntax.Span{End: len(text)}
	return l
}

// fail records d. It returns the value of an expression that has an error.
func (l *lowerer) fail(d diag.Diagnostic) Value {
	// Nested calls would each keep a copy of all the text inside them.
	const longestFix = 4096
	d.Fixes = slices.DeleteFunc(d.Fixes, func(fix diag.Fix) bool { return len(fix.Edits[0].Text) > longestFix })
	repeated := l.scope.index != nil && l.inTerms[report{d.Span, d.Code}]
	if !repeated && !l.silenced(d.Severity) {
		if l.scope.index != nil {
			if l.inTerms == nil {
				l.inTerms = map[report]bool{}
			}
			l.inTerms[report{d.Span, d.Code}] = true
		}
		l.reports = append(l.reports, d)
		if d.Severity == diag.Error {
			l.errors++
		}
	}
	return Value{}
}

// silenced reports whether the file has had its fill of a severity.
func (l *lowerer) silenced(severity diag.Severity) bool {
	count := l.errors
	if severity == diag.Warning {
		count = len(l.reports) - l.errors
	}
	full := l.counts[severity]+count > maxReports
	l.volatile = l.volatile || full
	return full
}

func (l *lowerer) warn(d diag.Diagnostic) { l.fail(d) }

func (l *lowerer) source(n syntax.Node) string { return l.text[n.Range().Start:n.Range().End] }

// bare is the text of e without its outer brackets.
func (l *lowerer) bare(e syntax.Expr) string { return l.source(syntax.Unparen(e)) }

func (l *lowerer) expr(e syntax.Expr) Value { return l.operand(e, false) }

// operand lowers e, which is tight if it is a divisor or an exponent. There a
// product without a sign could end in two places.
func (l *lowerer) operand(e syntax.Expr, tight bool) Value {
	l.around = append(l.around, e)
	defer func() { l.around = l.around[:len(l.around)-1] }()
	if l.scope.index != nil || l.depth > 0 {
		l.operands, l.cost = l.operands+1, l.cost+operandCost
	}
	switch e := e.(type) {
	case *syntax.Number:
		if !l.afford(float64(e.Bits())) {
			return Value{State: TooLarge}
		}
		return valid(solver.Number(e.Value()))
	case *syntax.Name:
		return l.name(e)
	case *syntax.Paren:
		return l.expr(e.X)
	case *syntax.Call:
		return l.call(e, tight)
	case *syntax.Derivative:
		return l.primed(e, e.Name, e.Primes, nil)
	case *syntax.Factorial:
		return l.factorial(e)
	case *syntax.Abs:
		return l.callBuiltin(spellingsByLower["abs"].builtin, nil, []Value{l.expr(e.X)})
	case *syntax.If:
		return l.pieces(e)
	case *syntax.Unary:
		v := l.operand(e.X, tight)
		if e.Minus {
			return v.apply(solver.Neg)
		}
		return v
	case *syntax.Power:
		return l.power(e, tight)
	case *syntax.Product:
		return l.product(e)
	case *syntax.Sum:
		terms := make([]Value, len(e.Terms))
		for i, term := range e.Terms {
			if terms[i] = l.expr(term.X); term.Op == syntax.Minus {
				terms[i] = terms[i].apply(solver.Neg)
			}
		}
		return combine(solver.Sum, terms...)
	}
	return Value{}
}

func (v Value) apply(op func(solver.Expr) solver.Expr) Value {
	if !v.OK() {
		return v
	}
	return valid(op(v.Expr))
}

// unwrap gives the expressions of values, and the worst of their states.
func unwrap(values ...Value) ([]solver.Expr, State) {
	exprs, state := make([]solver.Expr, len(values)), Valid
	for i, v := range values {
		exprs[i], state = v.Expr, min(state, v.State)
	}
	return exprs, state
}

func combine(op func(...solver.Expr) solver.Expr, operands ...Value) Value {
	exprs, state := unwrap(operands...)
	if state != Valid {
		return Value{State: state}
	}
	return valid(op(exprs...))
}

func (l *lowerer) product(e *syntax.Product) Value {
	factors := make([]Value, len(e.Factors))
	for i, factor := range e.Factors {
		switch {
		case l.startsWithWord(factor.X): // what follows was not meant as factors
			return l.expr(factor.X)
		case l.reportCallWithoutBrackets(e.Factors[i:]):
		case factor.Op == syntax.Over:
			factors[i] = l.operand(factor.X, true).apply(solver.Inv)
		default:
			factors[i] = l.expr(factor.X)
		}
	}
	return combine(solver.Product, factors...)
}

func (l *lowerer) power(e *syntax.Power, tight bool) Value {
	exponent := l.operand(e.Exponent, true)
	if call, ok := e.Base.(*syntax.Call); ok && !tight && l.isProduct(call) { // pi(x + 1)^2
		return combine(solver.Product, l.name(call.Name), l.raise(e, l.expr(call.Args[0]), exponent))
	}
	l.checkPowerOfE(e, exponent)
	return l.raise(e, l.operand(e.Base, tight), exponent)
}

func (l *lowerer) raise(at *syntax.Power, base, exponent Value) Value {
	if state := min(base.State, exponent.State); state != Valid {
		return Value{State: state}
	}
	if !l.afford(powerBits(base, exponent)) {
		return Value{State: TooLarge}
	}
	result, err := solver.Power(base.Expr, exponent.Expr)
	if err != nil {
		return l.fail(diag.New(diag.Limit, at.Exponent, "the exponent is too large: a whole exponent can be at most 2^30 in size"))
	}
	return valid(result)
}

// checkPowerOfE warns of e^u in a file that declares e.
func (l *lowerer) checkPowerOfE(e *syntax.Power, exponent Value) {
	base, ok := syntax.Unparen(e.Base).(*syntax.Name)
	if !ok || base.Text != "e" || l.scope.decl("e") == nil {
		return
	}
	if exponent.OK() && exponent.Expr.IsConstant() || !exponent.OK() && findName(e.Exponent, l.scope.Variable) == nil {
		return
	}
	argument := l.bare(e.Exponent)
	if sign := l.text[e.Base.Range().End:e.Exponent.Range().Start]; strings.TrimSpace(sign) == "" {
		argument = norm.NFKC.String(argument) // a superscript
	}
	call := l.scope.spell("exp") + "(" + argument + ")"
	l.warn(diag.New(diag.ShadowedE, e, "this file declares `e`, so this is a power of that and not the exponential function").
		With(l.write(e, call)...))
}

func (l *lowerer) name(name *syntax.Name) Value {
	switch ref := l.lookup(name); ref.Kind {
	case Variable:
		if ref.Spelling != l.scope.Variable {
			return l.parameter(ref)
		}
		return valid(solver.X())
	case Index:
		if k := l.scope.indexNamed(name.Text).value; k != nil {
			return valid(solver.Number(new(big.Rat).SetInt(k)))
		}
		return Value{State: Multivariate}
	case Declared:
		if ref.Decl.Parameters != nil {
			return l.withoutValues(name, ref.Decl)
		}
		if !l.afford(rationalBits(ref.Decl.Value)) {
			return Value{State: TooLarge}
		}
		return ref.Decl.Value
	case Builtin:
		if len(ref.Builtin.Forms) == 0 {
			return l.callBuiltin(ref.Builtin, nil, nil)
		}
		return l.fail(diag.New(diag.BadArgument, name, "%s is a function; write %s",
			diag.Quote(name.Text), usage(name.Text, ref.Builtin)).With(l.scope.powerOfCall(l.text, name.Span)...))
	case Keyword:
		return l.misplaced(name, ref)
	}
	return l.unknown(name, nil)
}

// lookup resolves a name, and warns if its letter case is needlessly unusual.
func (l *lowerer) lookup(name *syntax.Name) Ref {
	ref := l.scope.Lookup(name.Text)
	if ref.Kind == Unknown || ref.Spelling == name.Text {
		return ref
	}
	if ref.Kind == Keyword {
		l.volatile = true // whether a keyword is hidden is not in the key
	}
	if (ref.Kind == Variable || !l.scope.hides(ref.Spelling)) && !l.silenced(diag.Warning) {
		d := diag.New(diag.LetterCase, name, "%s is read as %s", diag.Quote(name.Text), diag.Quote(ref.Spelling))
		// The root of √X (x + 1) covers the brackets, and that of √x (x + 1) does not.
		before, _ := tokenBefore(l.text, name.Start)
		regroups := ref.Kind == Variable && before.Kind == syntax.TokenRoot && l.enclosing(0) != syntax.Expr(name)
		if !regroups && !l.isSuperscript(name) {
			fix := diag.Replace("Write "+diag.Quote(ref.Spelling), name, ref.Spelling)
			fix.Safe = true
			d = d.With(fix)
		}
		l.warn(d)
	}
	return ref
}

func (l *lowerer) misplaced(name *syntax.Name, keyword Ref) Value {
	if keyword.Spelling == infinityWord {
		return l.fail(diag.New(diag.AssertMalformed, name, "`inf` is not a number; it can only be an end of an interval, of int(u, a, b) or of solution(u, a, b)"))
	}
	return l.fail(diag.New(diag.AssertMalformed, name, "`roots` can only be one whole side of an assertion, as in `assert roots(f) == 2`"))
}
