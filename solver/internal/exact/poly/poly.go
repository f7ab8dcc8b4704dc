// Package poly does exact arithmetic on Laurent polynomials over Q in x and the
// generators of a tower. Generators are numbered from 0, and f1 is number 0.
//
// A [Poly] is immutable. It has one denominator, and its numerators lie in runs:
// dense stretches of powers of x under one monomial in the generators. A run
// keeps its integers side by side at a fixed width, so that every operation
// comes down to adding a small multiple of one run to another (kernel.go), with
// no allocation or gcd for a single coefficient. A gap in the powers of x starts
// a new run, so sparse polynomials stay small.
//
// Operations charge their work to a meter, and unwind if their result does not
// fit in its memory. A caller that keeps a result holds its [Poly.Bytes].
package poly

import (
	"math"
	"math/big"
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/budget"
)

// X stands for x where a function takes a variable, which is otherwise the
// number of a generator.
const X = -1

// A Poly is a polynomial. The zero value is 0.
type Poly struct {
	runs []run    // by rising monomial, then by rising powers of x, which do not overlap
	den  *big.Int // positive, and not always in lowest terms; nil is 1
}

// One is the polynomial 1.
var One = Int(1)

// Int is the constant n.
func Int(n int64) Poly { return Rat(big.NewRat(n, 1)) }

// Rat is the constant r.
func Rat(r *big.Rat) Poly { return Term{Coeff: r}.Poly() }

// Var is the n-th power of a variable. n fits in 32 bits.
func Var(v, n int) Poly {
	r := One.runs[0]
	if v == X {
		r.low = int32(n)
	} else if n != 0 {
		r.mono = make(Monomial, v+1)
		r.mono[v] = int32(n)
	}
	return Poly{runs: []run{r}}
}

// IsZero reports whether p is 0.
func (p Poly) IsZero() bool { return len(p.runs) == 0 }

// IsOne reports whether p is 1.
func (p Poly) IsOne() bool {
	if !p.isNumber() {
		return false
	}
	if r := &p.runs[0]; p.den == nil {
		return r.bits == 1 && r.words[0] == 1
	}
	return p.runs[0].integer(new(big.Int), 0).Cmp(p.den) == 0
}

func (p Poly) isNumber() bool {
	return p.isTerm() && len(p.runs[0].mono) == 0 && p.runs[0].low == 0
}

func (p Poly) isTerm() bool { return len(p.runs) == 1 && p.runs[0].n == 1 }

// Rational is the value of p if it has no variable, and nil otherwise.
func (p Poly) Rational() *big.Rat {
	switch {
	case p.IsZero():
		return new(big.Rat)
	case p.isNumber():
		return p.Lead().Coeff
	}
	return nil
}

// Terms is the number of terms of p when it is expanded.
func (p Poly) Terms() (n int) {
	for i := range p.runs {
		n += int(p.runs[i].terms)
	}
	return n
}

// Bytes is about the memory that p takes.
func (p Poly) Bytes() int64 {
	total := polyBytes + wordBytes*int64(wordsOf(p.den))
	for i := range p.runs {
		r := &p.runs[i]
		total += runBytes + exponentBytes*int64(len(r.mono)) + wordBytes*int64(len(r.words))
	}
	return total
}

// Top is the last generator in p, or [X] if there is none.
func (p Poly) Top() int {
	if p.IsZero() {
		return X
	}
	// The highest and lowest powers of the last generator are at the two ends.
	return max(len(p.runs[0].mono), len(p.runs[len(p.runs)-1].mono)) - 1
}

// Generators lists the generators in p, in rising order.
func (p Poly) Generators() []int {
	present := make([]int32, p.Top()+1)
	for i := range p.runs {
		for k, e := range p.runs[i].mono {
			present[k] |= e
		}
	}
	var list []int
	for k, e := range present {
		if e != 0 {
			list = append(list, k)
		}
	}
	return list
}

// Span is the lowest and the highest power of a variable in p; both are 0 for 0.
func (p Poly) Span(v int) (low, high int) {
	if p.IsZero() {
		return 0, 0
	}
	low, high = math.MaxInt, math.MinInt
	for i := range p.runs {
		if r := &p.runs[i]; v == X {
			low, high = min(low, int(r.low)), max(high, r.end()-1)
		} else {
			low, high = min(low, r.mono.Exp(v)), max(high, r.mono.Exp(v))
		}
	}
	return low, high
}

// A Coefficient is what multiplies one power of a generator.
type Coefficient struct {
	Power int
	Poly  Poly
}

// Coefficients writes p as a polynomial in generator k, by rising power. None is 0.
func (p Poly) Coefficients(m *budget.Meter, k int) []Coefficient {
	m.Spend(p.scanWork())
	byPower := map[int][]run{}
	for _, r := range p.runs {
		byPower[r.mono.Exp(k)] = append(byPower[r.mono.Exp(k)], r)
	}
	list := make([]Coefficient, 0, len(byPower))
	for power, runs := range byPower {
		list = append(list, Coefficient{power, Poly{runs, p.den}})
	}
	slices.SortFunc(list, func(a, b Coefficient) int { return a.Power - b.Power })
	for i, c := range list {
		list[i].Poly = Shift(m, c.Poly, k, -c.Power)
	}
	return list
}

// Split writes p as coefficient*f^n + rest, where f is generator k and rest has
// no term in f^n.
func (p Poly) Split(m *budget.Meter, k, n int) (coefficient, rest Poly) {
	m.Spend(p.scanWork())
	count := 0
	for i := range p.runs {
		if p.runs[i].mono.Exp(k) == n {
			count++
		}
	}
	var with, without []run
	switch others := len(p.runs) - count; {
	case count > 0 && k == p.Top() && p.runs[0].mono.Exp(k) == n:
		with, without = p.runs[:count], p.runs[count:]
	case count > 0 && k == p.Top() && p.runs[len(p.runs)-1].mono.Exp(k) == n:
		with, without = p.runs[others:], p.runs[:others]
	default:
		with, without = make([]run, 0, count), make([]run, 0, others)
		for _, r := range p.runs {
			if r.mono.Exp(k) == n {
				with = append(with, r)
			} else {
				without = append(without, r)
			}
		}
	}
	return Shift(m, over(with, p.den), k, -n), over(without, p.den)
}

// Rename is p with generator to[k] in place of generator k. The generators of p
// must go to different ones.
func (p Poly) Rename(m *budget.Meter, to []int) Poly {
	used := p.Generators()
	length := 0
	for _, k := range used {
		length = max(length, to[k]+1)
	}
	b := builder{Arena: Arena{m: m}}
	defer b.release()
	b.reserve(len(p.runs), length)
	m.Spend(p.scanWork() + sortWork(len(p.runs)))
	for _, r := range p.runs {
		mono := b.monomial(length)
		for _, k := range used {
			mono[to[k]] = int32(r.mono.Exp(k))
		}
		r.mono = mono.trim()
		b.runs = append(b.runs, r)
	}
	slices.SortStableFunc(b.runs, func(a, b run) int { return a.mono.Compare(b.mono) })
	return over(b.runs, p.den)
}

// over is the polynomial with these numerators and denominator.
func over(runs []run, den *big.Int) Poly {
	if len(runs) == 0 {
		return Poly{}
	}
	if den != nil && den.BitLen() == 1 {
		den = nil
	}
	return Poly{runs, den}
}
