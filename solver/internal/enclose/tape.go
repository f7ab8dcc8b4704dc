package enclose

import (
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/number/quick"
)

// An instruction sets the value and the slope at its own index on a tape, from two earlier ones.
type instruction struct {
	do   opcode
	a, b int // for toPower, b is the exponent
}

type opcode uint8

const (
	keep opcode = iota // x or a constant
	add
	multiply
	toPower
	invert
	exponential
	logarithm
	sine
	cosine
)

// tapeWork is the cost of each opcode.
var tapeWork = [...]int64{0, 20, 50, 80, 80, 400, 1500, 450, 450}

// A tape is an expression compiled for balls in hardware floats.
type tape struct {
	code           []instruction
	values, slopes []quick.Ball
	indices        map[expr.ID]int
	work           int64
	unfit          bool
}

// Quick is e in hardware floats, or nil if it has a function that those lack. Wherever its
// slope is finite, e is analytic.
func (ev *Evaluator) Quick(e *expr.Node) quick.Function {
	t := &tape{indices: map[expr.ID]int{}}
	t.indices[expr.X.ID] = t.emit(keep, 0, 0)
	t.slopes[0] = quick.Point(1)
	last := t.compile(ev, e)
	if t.unfit {
		return nil
	}
	return func(x quick.Ball) (value, slope quick.Ball) {
		ev.m.Spend(t.work)
		t.run(x)
		return t.values[last], t.slopes[last]
	}
}

func (t *tape) emit(do opcode, a, b int) int {
	t.code, t.work = append(t.code, instruction{do, a, b}), t.work+tapeWork[do]
	t.values, t.slopes = append(t.values, quick.Ball{}), append(t.slopes, quick.Ball{})
	return len(t.code) - 1
}

func (t *tape) compile(ev *Evaluator, n *expr.Node) (index int) {
	if index, done := t.indices[n.ID]; done || t.unfit {
		return index
	}
	ev.m.Spend(2 * stepWork)
	first := func() int { return t.compile(ev, n.Args[0]) }
	switch p := powerOf(n); {
	case !n.HasX:
		index = t.emit(keep, 0, 0)
		t.values[index] = quick.Of(ev.constant(n, 128).value())
	case n.Op == expr.OpSum, n.Op == expr.OpProduct:
		index = first()
		for _, arg := range n.Args[1:] {
			index = t.emit(map[expr.Op]opcode{expr.OpSum: add, expr.OpProduct: multiply}[n.Op], index, t.compile(ev, arg))
		}
	case n.Op == expr.OpInv:
		index = t.emit(invert, first(), 0)
	case n.Op == expr.OpPow && n.N > 0:
		index = t.emit(toPower, first(), n.N)
	case p != nil && p.exponent != nil: // a negative base says nothing
		index = t.compile(ev, expr.Exp(expr.Product(p.exponent, expr.Log(n.Args[0]))))
	case n.Op == expr.OpExp:
		index = t.emit(exponential, first(), 0)
	case n.Fn == expr.Logarithm:
		index = t.emit(logarithm, first(), 0)
	case n.Fn == expr.Sine:
		index = t.emit(sine, first(), 0)
	case n.Fn == expr.Cosine:
		index = t.emit(cosine, first(), 0)
	case n.Fn != nil && n.Fn.Expand != nil && !n.HasCorner():
		index = t.compile(ev, n.Fn.Expand(n.Params, n.Args[0]))
	default:
		t.unfit = true
	}
	t.indices[n.ID] = index
	return index
}

func (t *tape) run(x quick.Ball) {
	v, d := t.values, t.slopes
	v[0] = x
	for i, c := range t.code {
		var outer quick.Ball // the slope of the operation itself
		switch u := v[c.a]; c.do {
		case keep:
			continue
		case add:
			v[i], d[i] = u.Add(v[c.b]), d[c.a].Add(d[c.b])
			continue
		case multiply:
			v[i], d[i] = u.Mul(v[c.b]), u.Mul(d[c.b]).Add(d[c.a].Mul(v[c.b]))
			continue
		case toPower:
			lower := u.PowInt(c.b - 1)
			v[i], outer = lower.Mul(u), lower.Mul(quick.Point(float64(c.b)))
		case invert:
			v[i] = u.Inv()
			outer = v[i].Mul(v[i]).Neg()
		case exponential:
			v[i] = u.Exp()
			outer = v[i]
		case logarithm:
			if v[i] = u.Log(); v[i].IsFinite() {
				outer = u.Inv()
			} else {
				outer = v[i]
			}
		case sine:
			v[i], outer = u.SinCos()
		case cosine:
			outer, v[i] = u.SinCos()
			outer = outer.Neg()
		}
		d[i] = outer.Mul(d[c.a])
	}
}
