package solver

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/real/family"
	"github.com/eisf-lang/eisf/solver/internal/sequence/strategy"
)

// Parameter is the constant of that name, which may have any value. It has a tower, as pi has,
// and no digits. The name is what texts call it, so it must not be "x", which is the variable.
func Parameter(name string) Expr { return Expr{expr.Parameter(name)} }

// Parameters lists the names of the parameters in e, in order of spelling.
func (e Expr) Parameters() []string { return slices.Clone(e.node.Parameters) }

// Instance is f with u in place of x, and the values in place of the parameters of those names,
// all at once. It is undefined where one of them is. An exponent that has parameters and no x counts
// as if it had been written with their values, so that x^n at 2 has a value for a negative x too.
//
// It fails if a value varies with x and its parameter stands under an integral.
func Instance(ctx context.Context, f, u Expr, values map[string]Expr, opts Options) (result Expr, err error) {
	inputs, byID := []Expr{f, u}, map[expr.ID]*expr.Node{expr.X.ID: u.node}
	factors := []*expr.Node{nil}
	give := func(name, value *expr.Node) {
		if byID[name.ID] = value; !f.node.Has(name) && value.Depth > 0 {
			factors = append(factors, expr.Pow(value, 0))
		}
	}
	give(expr.X, u.node)
	for _, name := range slices.Sorted(maps.Keys(values)) {
		give(expr.Parameter(name), values[name].node)
		inputs = append(inputs, values[name])
	}
	stopped := opts.run(ctx, func(m *budget.Meter) { factors[0], err = expr.Instance(m, f.node, byID) }, inputs...)
	if err = cmp.Or(stopped, err); err != nil {
		return Expr{}, err
	}
	return Expr{expr.Product(factors...)}, nil
}

// A Binding gives a parameter its range.
type Binding struct {
	Name string
	In   Interval
}

// A Family says of which values a claim speaks: every x in On, and every value of each parameter in For.
//
// The ends of On may hold parameters. Those of a binding may hold other parameters, and x too
// unless roots are counted. A value for which an interval is empty is not spoken of.
type Family struct {
	On  Interval
	For []Binding
	// Unless lists claims about the parameters. Only values for which all are false are spoken of.
	Unless []Claim
	// Explain asks for [Proof.Steps], which do not count against the budget.
	Explain bool
}

// A Proof is a verdict with its grounds.
type Proof struct {
	Verdict
	// At has the values of the parameters, in the order of [Family.For], at which a refuted claim fails.
	At []Expr
	// Steps is the argument for a proved claim.
	Steps []Step
}

// A Step is one sentence of an argument. The steps after it that are deeper support it.
type Step struct {
	Depth int
	// Text has its formulas between backticks. Each is an expression, a claim or "NAME in INTERVAL", as
	// .ei text. The rows of sequences are named g1, g2 ... and are written as claims: "g2 == x*g1'".
	Text string
}

// Prove decides whether c holds for all values of the family at which it has a value itself.
func (f Family) Prove(ctx context.Context, c Claim, opts Options) (Proof, error) {
	return f.decide(ctx, family.Question{Claim: c.node}, opts)
}

// ProveCount decides whether, for all values of the parameters, the number of distinct roots
// of e in x is in the relation to n.
func (f Family) ProveCount(ctx context.Context, e Expr, rel Relation, n int, opts Options) (Proof, error) {
	allowed, err := rel.signs()
	if err != nil {
		return Proof{}, err
	}
	return f.decide(ctx, family.Question{Of: e.node, Allowed: allowed, N: n}, opts)
}

var sequencers = family.Sequencers{Verified: strategy.Verified, Short: strategy.Short}

func (on Interval) inner() family.Range {
	lo, hi := on.ends()
	return family.Range{Lo: lo, Hi: hi, LoClosed: on.LoClosed, HiClosed: on.HiClosed}
}

func (f Family) decide(ctx context.Context, q family.Question, opts Options) (proof Proof, err error) {
	q.On = f.On.inner()
	for _, b := range f.For {
		q.For = append(q.For, family.Binding{Name: expr.Parameter(b.Name), Range: b.In.inner()})
	}
	for _, c := range f.Unless {
		q.Unless = append(q.Unless, c.node)
	}
	var inputs []Expr
	for _, part := range q.Parts() {
		unbound := func(name string) bool {
			return !slices.ContainsFunc(f.For, func(b Binding) bool { return b.Name == name })
		}
		if i := slices.IndexFunc(part.Parameters, unbound); i >= 0 {
			return proof, parameterError(part.Parameters[i])
		}
		if inputs = append(inputs, Expr{part}); part.Indefinite {
			return proof, ErrNoValue
		}
	}
	var answer family.Answer
	stopped := opts.run(ctx, func(m *budget.Meter) { answer, err = family.Decide(m, q, sequencers) }, inputs...)
	if err = errors.Join(stopped, err); err != nil {
		return proof, err
	}
	proof.Verdict = verdictOf(answer.Verdict)
	for _, value := range answer.Values {
		proof.At = append(proof.At, Expr{value})
	}
	if f.Explain && proof.Outcome == Proved {
		err = opts.run(ctx, func(m *budget.Meter) {
			for _, step := range answer.Steps(m) {
				proof.Steps = append(proof.Steps, Step(step))
			}
		})
	}
	return proof, err
}
