package enclose

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/eisf-lang/eisf/solver/internal/number/interval"
	"github.com/eisf-lang/eisf/solver/internal/why"
)

// A majorant says that the body is analytic on a disk, and at most so large there.
//
// Let the disk hold the ellipse with foci a and b whose semi-axes sum to ρ·|b - a|/2. By Bernstein's
// theorem some polynomial of degree 2n - 1 is within 2·size·ρ^(1-2n)/(ρ - 1) of the body from a to b.
// Gauss's rule with n nodes is exact for that, and has positive weights. So for ρ >= 4 its error
// is less than 8·size·|b - a|·ρ^(-2n).
type majorant struct {
	centre, radius span
	size           int64 // a binary exponent
}

// majorantOn tries a disk on which ρ = 4 serves for all of x.
func (c *course) majorantOn(x span) (m majorant, ok bool) {
	m.centre, m.radius = interval.Point(x.Mid(c.prec)), times(interval.Point(x.Width()), interval.Point(big.NewFloat(1.25)))
	bound := disk{graph: c.point, radius: m.radius, unfit: &c.unfit}.bound(c.body, m.centre, c.prec)
	m.size = scaleOf(bound.Hi)
	return m, bound.IsFinite()
}

// plan chooses the number of nodes on x for an error of about 2^tolerance, and bounds the
// exponent of that error. There are no nodes if the disk is too small.
func (c *course) plan(m majorant, x span, tolerance int64) (nodes int, miss int64) {
	half := interval.Div(interval.Point(x.Width()), interval.Int(2), diskPrecision)
	offset := interval.Add(interval.Sub(interval.Point(x.Lo), m.centre, diskPrecision), interval.Sub(interval.Point(x.Hi), m.centre, diskPrecision), diskPrecision)
	room := interval.Sub(m.radius, interval.Div(interval.Abs(offset), interval.Int(2), diskPrecision), diskPrecision)
	// For ρ >= 4, the semi-major axis is less than 4/7·ρ·half.
	ρ := times(interval.Div(room, half, diskPrecision), interval.Point(big.NewFloat(1.75)))
	gain := 2 * (scaleOf(ρ.Lo) - 1)
	if ρ.Sign() <= 0 || gain < 4 || !ρ.IsFinite() {
		return 0, beyond
	}
	start := m.size + scaleOf(x.Width()) + 3
	needed := uint(min(max(2, (start-tolerance+gain-1)/gain), 1<<24))
	step := uint(1) << max(1, bits.Len(needed)-2) // few rules, as each is dear
	nodes = int((needed + step - 1) / step * step)
	return nodes, start - gain*int64(nodes)
}

func (c *course) mostNodes() int { return int(c.bits)*3/8 + 16 }

// quadrature encloses the integral of the body from a to b, which lie in the stretch of m.
func (c *course) quadrature(m majorant, a, b *big.Float, tolerance int64) span {
	if a.Cmp(b) == 0 {
		return zero
	}
	n, miss := c.plan(m, between(a, b), tolerance)
	if n == 0 || miss >= big.MaxExp {
		return interval.Whole()
	}
	half := interval.Div(interval.Sub(interval.Point(b), interval.Point(a), c.prec), interval.Int(2), c.prec)
	mid, sum := interval.Add(interval.Point(a), half, c.prec), zero
	for _, node := range c.ruleOf(n, c.prec) {
		c.spend(6, c.prec)
		offset := interval.Mul(half, node.at, c.prec)
		left := c.point.at(c.body, interval.Sub(mid, offset, c.prec), c.prec).value()
		right := c.point.at(c.body, interval.Add(mid, offset, c.prec), c.prec).value()
		sum = interval.Add(sum, interval.Mul(node.weight, interval.Add(left, right, c.prec), c.prec), c.prec)
	}
	doubt := interval.Point(new(big.Float).SetMantExp(one.Hi, int(max(miss, big.MinExp))))
	return interval.Add(interval.Mul(sum, half, c.prec), interval.Hull(interval.Neg(doubt), doubt), c.prec)
}

// A node of Gauss's rule on [-1, 1] stands for its mirror image too.
type node struct{ at, weight span }

type ruleKey struct {
	n    int
	prec uint
}

// ruleOf encloses the positive roots of Legendre's polynomial P of even degree n, with their weights.
// Within n·|P/P'| of any point lies a root. So n/2 such intervals that are apart hold one each.
func (ev *Evaluator) ruleOf(n int, prec uint) []node {
	if rule := ev.rules[ruleKey{n, prec}]; rule != nil {
		return rule
	}
	ev.m.Spend(int64(n) * int64(1000+n))
	p, guard := newLegendre(n), uint(n*4/3+4*bits.Len(uint(n))+16) // its terms cancel
	var rule []node
	above := one
	for i := range n / 2 {
		x := interval.Point(big.NewFloat(guessRoot(n, i)))
		for accuracy := uint(40); accuracy < prec+guard; {
			accuracy = min(2*accuracy-uint(2*bits.Len(uint(n))), prec+guard)
			work := accuracy + guard
			ev.spend(2*n, work)
			x = interval.Point(interval.Sub(x, interval.Div(p.value(x, work), p.slope(x, work), work), work).Mid(work))
		}
		work := prec + 2*guard
		ev.spend(3*n, work)
		reach := times(interval.Int(int64(n)), interval.Abs(interval.Div(p.value(x, work), p.slope(x, work), work)))
		x = interval.Add(x, interval.Hull(interval.Neg(reach), reach), work)
		if x.Sign() <= 0 || x.Hi.Cmp(above.Lo) >= 0 {
			ev.m.GiveUp(why.NoMethod)
		}
		scale := interval.Mul(interval.Sub(one, interval.PowInt(x, 2, work), work), interval.PowInt(p.slope(x, work), 2, work), work)
		rule, above = append(rule, node{interval.Round(x, prec), interval.Div(interval.Int(2), scale, prec)}), x
	}
	ev.m.Hold(int64(n) * int64(200+prec/4))
	ev.rules[ruleKey{n, prec}] = rule
	return rule
}

// guessRoot is the root number i from the right, by Newton's method. It drops the last bits,
// which differ between machines. No bound depends on it.
func guessRoot(n, i int) float64 {
	x := math.Cos(math.Pi * (float64(i) + 0.75) / (float64(n) + 0.5))
	for range 4 {
		before, p := 1.0, x
		for k := 2.0; k <= float64(n); k++ {
			before, p = p, ((2*k-1)*x*p-(k-1)*before)/k
		}
		x -= p * (x*x - 1) / (float64(n) * (x*p - before))
	}
	return math.Round(x*0x1p41) / 0x1p41
}

// A legendre has the exact coefficients of P and of P'/x, as polynomials in x².
type legendre struct{ values, slopes []span }

func newLegendre(n int) (p legendre) {
	c := new(big.Int).Binomial(int64(n), int64(n/2))
	if n/2%2 == 1 {
		c.Neg(c)
	}
	exactly := func(k *big.Int) span {
		x := new(big.Float).SetInt(k)
		return interval.Point(x.SetMantExp(x, -n))
	}
	for k := int64(0); k <= int64(n); k += 2 {
		if p.values = append(p.values, exactly(c)); k > 0 {
			p.slopes = append(p.slopes, exactly(new(big.Int).Mul(c, big.NewInt(k))))
		}
		c.Mul(c, big.NewInt((k-int64(n))*(k+int64(n)+1))).Quo(c, big.NewInt((k+1)*(k+2)))
	}
	return p
}

func (p legendre) value(x span, prec uint) span {
	return horner(p.values, interval.PowInt(x, 2, prec), prec)
}

func (p legendre) slope(x span, prec uint) span {
	return interval.Mul(x, horner(p.slopes, interval.PowInt(x, 2, prec), prec), prec)
}

func horner(terms []span, x span, prec uint) span {
	value := zero
	for k := len(terms) - 1; k >= 0; k-- {
		value = interval.Add(interval.Mul(value, x, prec), terms[k], prec)
	}
	return value
}
