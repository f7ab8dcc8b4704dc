package tower

import (
	"errors"
	"fmt"
	"math/big"

	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/exact/poly"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
	"github.com/eisf-lang/eisf/solver/internal/why"
)

// ErrUndefined reports an expression that plainly has a value nowhere.
var ErrUndefined = errors.New("defined nowhere")

// ErrNotExpInt reports an expression that has no tower.
var ErrNotExpInt = errors.New("not Exp-Int")

// What lowering costs, besides arithmetic.
const (
	nodeWork       = 400
	generatorWork  = 3000
	generatorBytes = 600
	textWork       = 100 // for each byte
)

// A Builder lowers expressions into one growing tower. It numbers generators as
// it meets them, so the numbers that it has given out never change.
type Builder struct {
	Tower
	m       *budget.Meter
	d       *poly.Derivation
	numbers map[identity]int
	done    map[expr.ID]poly.Poly
	bodies  map[expr.ID]*expr.Node // the normal forms of composed integrands
	err     error
}

// NewBuilder starts with an empty tower.
func NewBuilder(m *budget.Meter) *Builder {
	b := &Builder{
		m: m, numbers: map[identity]int{},
		done: map[expr.ID]poly.Poly{}, bodies: map[expr.ID]*expr.Node{},
	}
	b.d = b.Derivation(m)
	return b
}

// Lower is the normal form of e. After an error, which is [ErrUndefined] or
// [ErrNotExpInt], the builder is of no more use.
func (b *Builder) Lower(e *expr.Node) (poly.Poly, error) {
	p := b.lower(e)
	return p, b.err
}

func (b *Builder) normalize(e *expr.Node) (*Tower, poly.Poly, error) {
	p, err := b.Lower(e)
	if err != nil {
		return nil, poly.Poly{}, err
	}
	t, numbers := b.Sorted(b.m)
	return t, p.Rename(b.m, numbers), nil
}

// undefined records that n has no value, and why. What is lowered afterwards is 0.
func (b *Builder) undefined(n *expr.Node, reason string) poly.Poly {
	if b.err == nil {
		b.err = fmt.Errorf("%w: %v %s", ErrUndefined, n, reason)
	}
	return poly.Poly{}
}

// outside records that n has no tower, and why.
func (b *Builder) outside(n *expr.Node, reason string) poly.Poly {
	if b.err == nil {
		b.err = fmt.Errorf("%w: %v %s", ErrNotExpInt, n, reason)
	}
	return poly.Poly{}
}

func (b *Builder) lower(n *expr.Node) poly.Poly {
	b.m.Spend(nodeWork)
	p, ok := b.done[n.ID]
	if ok || b.err != nil {
		return p
	}
	switch {
	case n.Op == expr.OpConstant, n.Op == expr.OpParameter, n.From != nil && !n.HasX && !n.Free && (n.Body.Waves || n.Body.Jumps):
		if n.From != nil { // for the conditions of its ends
			b.lower(n.From)
			b.lower(n.Args[0])
		}
		b.requireText(n)
		return b.generator(Generator{Kind: Int, Form: Opaque, Body: n}, nil)
	case n.Op == expr.OpIf:
		return b.patched(n)
	case n.From != nil && n.Body.Jumps: // its normal form would end at the first jump
		return b.outside(n, "has an integrand that jumps")
	}
	operands := make([]poly.Poly, len(n.Args))
	for i, arg := range n.Args {
		operands[i] = b.lower(arg)
	}
	if b.err == nil {
		p = b.apply(n, operands)
		b.m.Hold(p.Bytes())
		b.done[n.ID] = p
	}
	return p
}

// patched lowers an if that only gives an integral its value 0 at an improper end. The tower
// leaves that point out. Any other if has none.
func (b *Builder) patched(n *expr.Node) poly.Poly {
	test, integral := n.Args[0], n.Args[2]
	if test.Op == expr.OpCompare && test.Allowed() == interval.Zero && n.Args[1].Is(0) && !integral.Free &&
		(integral.From != nil || integral.Op == expr.OpSum && integral.Args[0].From != nil) {
		if distance := b.lower(test.Args[0]); b.rational(distance) == nil {
			b.inverse(n, distance)
			return b.lower(integral)
		}
	}
	return b.outside(n, "is given in pieces")
}

// apply does the operation of n on the normal forms of its operands.
func (b *Builder) apply(n *expr.Node, operands []poly.Poly) poly.Poly {
	switch n.Op {
	case expr.OpX:
		return poly.Var(poly.X, 1)
	case expr.OpNumber:
		return poly.Rat(n.Value)
	case expr.OpPi:
		return b.generator(Generator{Kind: Int, Form: Pi}, nil)
	case expr.OpSum:
		return poly.Add(b.m, operands...)
	case expr.OpProduct:
		product := operands[0]
		for _, factor := range operands[1:] {
			product = poly.Mul(b.m, product, factor)
		}
		return product
	case expr.OpPow:
		return poly.Pow(b.m, operands[0], n.N)
	case expr.OpInv:
		return b.inverse(n, operands[0])
	case expr.OpExp:
		return b.generator(Generator{Kind: Exp, Arg: operands[0]}, nil)
	case expr.OpIntegral:
		return b.integral(n, operands[0])
	case expr.OpRealPow:
		return b.realPower(n, operands[0], operands[1])
	case expr.OpExtreme:
		spread := expr.Product(expr.Int(int64(n.N)), expr.Call(expr.Absolute, nil, n.Args[0]))
		return b.lower(expr.Product(expr.Frac(1, 2), expr.Sum(n.Args[1], n.Args[2], spread)))
	default:
		return b.call(n, operands[0])
	}
}

// rational is the value of p if it is a number, and nil otherwise.
func (b *Builder) rational(p poly.Poly) *big.Rat {
	if p.Terms() == 1 {
		b.m.Spend(p.ReadWork())
	}
	return p.Rational()
}

func (b *Builder) inverse(n *expr.Node, u poly.Poly) poly.Poly {
	switch r := b.rational(u); {
	case r == nil:
		return b.generator(Generator{Kind: Inv, Arg: u}, nil)
	case r.Sign() == 0:
		return b.undefined(n, "divides by zero")
	default:
		return poly.Rat(r.Inv(r))
	}
}

func (b *Builder) integral(n *expr.Node, at poly.Poly) poly.Poly {
	g := Generator{Kind: Int}
	if n.From != nil {
		from := b.lower(n.From)
		g.From = &from
	}
	if poly.Equal(b.m, at, poly.Var(poly.X, 1)) {
		g.Arg = b.lower(n.Body)
		return b.generator(g, nil)
	}
	if g.Form, g.Operand, g.Body = Composed, at, b.normalBody(n.Body); b.err != nil {
		return poly.Poly{}
	}
	// The slope is lowered even for a known generator: what cancels out of it
	// still limits the domain.
	arg := b.chainRule(n, at)
	return b.generator(g, func() poly.Poly { return arg })
}

// normalBody normalises an integrand in a tower of its own, as it is in its own x.
func (b *Builder) normalBody(body *expr.Node) *expr.Node {
	if normal, ok := b.bodies[body.ID]; ok {
		return normal
	}
	inner := NewBuilder(b.m)
	inner.bodies = b.bodies
	t, p, err := inner.normalize(body)
	if err != nil {
		b.err = err
		return nil
	}
	normal := t.MeteredNode(b.m, p)
	b.requireText(normal)
	b.bodies[body.ID] = normal
	return normal
}

// requireText gives up unless n can be written out in a definition.
func (b *Builder) requireText(n *expr.Node) {
	text, fits := expr.Text(n, maxBodyText)
	if b.m.Spend(textWork * int64(len(text))); !fits {
		b.m.GiveUp(why.TooLarge)
	}
}

// chainRule is the derivative of n = F(u). If u is constant, the slope of F stays
// out of the tower: it is not needed, and at asin(1) it has no value.
func (b *Builder) chainRule(n *expr.Node, u poly.Poly) poly.Poly {
	du := b.d.Of(u)
	if du.IsZero() {
		return du
	}
	return poly.Mul(b.m, du, b.lower(expr.Slope(b.m, n)))
}

func (b *Builder) realPower(n *expr.Node, base, exponent poly.Poly) poly.Poly {
	if r := b.rational(base); r != nil && r.Sign() < 0 {
		return b.undefined(n, "has a negative base")
	}
	if r := b.rational(exponent); r != nil && r.IsInt() && r.Sign() > 0 && n.Args[0].HasX && !n.Args[1].HasX {
		// Unlike exp(r*log(u)), this keeps the value at u = 0.
		power, err := expr.Power(expr.Pow(expr.Sqrt(n.Args[0]), 2), expr.Number(r))
		if err != nil {
			b.m.GiveUp(why.TooLarge)
		}
		return b.lower(power)
	}
	if !base.IsZero() {
		return b.lower(expr.Exp(expr.Product(n.Args[1], expr.Log(n.Args[0]))))
	}
	switch r := b.rational(exponent); {
	case n.Args[1].HasX || r != nil && r.Sign() <= 0:
		return b.undefined(n, "has base zero")
	case r == nil:
		return b.generator(Generator{Kind: Int, Form: ZeroPower, Operand: exponent}, nil)
	}
	return base
}

func (b *Builder) call(n *expr.Node, u poly.Poly) poly.Poly {
	b.m.Spend(generatorWork) // for the nodes that the table builds
	if r := b.rational(u); r != nil && !n.Domain().Contains(r) {
		return b.undefined(n, "is outside the domain of "+n.Fn.Name)
	}
	switch {
	case n.Fn.Wave && !b.d.Of(u).IsZero():
		return b.outside(n, "is a wave, and an Exp-Int function has only finitely many roots")
	case n.HasCorner() && b.rational(u) != nil:
		return b.lower(n.Side(b.rational(u).Sign()))
	case n.Fn.Expand != nil:
		return b.lower(n.Fn.Expand(n.Params, n.Args[0]))
	case n.Fn.Degree != nil:
		return b.radical(n.Fn.Degree(n.Params), n.Args[0], u)
	}
	g := Generator{Kind: Int, Form: Call, Fn: n.Fn, Params: n.Params, Operand: u}
	return b.generator(g, func() poly.Poly { return b.chainRule(n, u) })
}

func (b *Builder) radical(degree int, operand *expr.Node, u poly.Poly) poly.Poly {
	if degree == 1 || u.IsZero() {
		return u
	}
	g := Generator{Kind: Exp, Arg: b.lower(expr.RadicalExponent(degree, operand))}
	switch {
	case degree == 3:
		g.Form, g.Operand, g.Fn = OddRoot, u, expr.Lookup("cbrt")
	case degree%2 == 1:
		g.Form, g.Operand, g.Fn = OddRoot, u, expr.Lookup("root")
		g.Params = []*big.Rat{big.NewRat(int64(degree), 1)}
	}
	return b.generator(g, nil)
}

// An identity is the same for equal generators.
type identity struct {
	label         string
	operand, from poly.Key
}

// label is all that identifies g besides its polynomials.
func (g *Generator) label() string {
	label := []byte{byte(g.Kind), byte(g.Form)}
	if g.Fn != nil {
		label = fmt.Append(label, g.Fn.Name, g.Params)
	}
	if g.Form == Opaque { // a block has only its text to go by
		label = append(label, g.bodyText()...)
	} else if g.Body != nil {
		label = append(label, g.Body.ID[:]...)
	}
	return string(label)
}

// generator is g as a polynomial, added to the tower if it is new. Only then does
// it call arg, if that is set, for g.Arg.
func (b *Builder) generator(g Generator, arg func() poly.Poly) poly.Poly {
	b.m.Spend(generatorWork + int64(len(b.Generators)))
	id, operand := identity{label: g.label()}, g.Operand
	if g.Form == Core {
		operand = g.Arg
	}
	id.operand = operand.Key(b.m)
	if g.From != nil {
		id.from = g.From.Key(b.m)
	}
	if k, ok := b.numbers[id]; ok {
		return poly.Var(k, 1)
	}
	if arg != nil {
		g.Arg = arg()
	}
	if b.err != nil {
		return poly.Poly{}
	}
	b.numbers[id] = len(b.Generators)
	return b.Append(b.m, g)
}
