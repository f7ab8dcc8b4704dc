package poly

import (
	"cmp"
	"math"
	"math/bits"
	"slices"
	"sync"
)

// maxPairs bounds the products of runs that are sorted at once.
const maxPairs = 1 << 18

// unweighted is the weight of a factor that multiplies every term alike.
const unweighted = X - 1

// A factor multiplies each term by a run, and by the term's own exponent of the
// variable weight. A derivative is a sum of such products.
type factor struct {
	*run
	weight int
}

// A pair stands for the product of a run and a factor. Keys are ordered as the
// monomials of the products are.
type pair struct {
	key         uint64
	run, factor int32
}

// An expansion is the scratch memory of [Arena.expand].
type expansion struct {
	pairs, sorted []pair
	counts        []int32
	pieces        []piece
	keys          []uint64
	runBox, box   box
}

var expansions = sync.Pool{New: func() any { return new(expansion) }}

// expand is the sum of the products of every run with every factor.
func (a Arena) expand(runs []run, factors []factor) []run {
	m := a.m
	if len(runs) == 0 || len(factors) == 0 {
		return nil
	}
	if half := len(factors) / 2; half > 0 && len(runs)*len(factors) > maxPairs {
		heap := Arena{m: m} // so that the partial sums are freed
		first := Poly{runs: heap.expand(runs, factors[:half])}
		m.Hold(first.Bytes())
		defer m.Release(first.Bytes())
		return heap.merge(first.runs, heap.expand(runs, factors[half:]))
	}
	e := expansions.Get().(*expansion)
	b := builder{Arena: a}
	defer b.release()
	b.hold(pairBytes * int64(len(runs)*len(factors)))
	pairs, length := e.order(&b, runs, factors)

	monomials := 0
	for i := range pairs {
		if i == 0 || pairs[i].key != pairs[i-1].key {
			monomials++
		}
	}
	b.reserve(monomials, length)
	for len(pairs) > 0 {
		first := pairs[0]
		e.pieces = e.pieces[:0]
		for ; len(pairs) > 0 && pairs[0].key == first.key; pairs = pairs[1:] {
			r, f := &runs[pairs[0].run], factors[pairs[0].factor]
			e.push(piece{r, f.run, f.weightOn(r), f.weight == X})
		}
		if len(e.pieces) > 0 {
			b.add(b.monomial(length).product(m, runs[first.run].mono, factors[first.factor].mono), e.pieces)
		}
	}
	clear(e.pieces[:cap(e.pieces)])
	expansions.Put(e)
	return b.runs
}

// push lists p. Small constant multiples of one run become a single piece: the
// derivative of exp(x)*exp(2*x)*p needs 3*p, not p + 2*p.
func (e *expansion) push(p piece) {
	const smallBits = 24
	if p.byDegree || p.b.n > 1 || p.b.low != 0 || int(p.b.bits)+p.weightBits() > smallBits {
		e.pieces = append(e.pieces, p)
		return
	}
	p.b, p.weight = unit, p.weight*int(p.b.words[0])
	if last := len(e.pieces) - 1; last >= 0 && e.pieces[last].a == p.a && e.pieces[last].b == unit {
		p.weight += e.pieces[last].weight
		e.pieces = e.pieces[:last]
	}
	if p.weight != 0 {
		e.pieces = append(e.pieces, p)
	}
}

// weightOn is the weight of the piece that f makes with r, or 0 if there is none.
func (f factor) weightOn(r *run) int {
	switch {
	case f.weight >= 0:
		return r.mono.Exp(f.weight)
	case f.weight == X && r.n == 1 && r.low == 0:
		return 0
	}
	return 1
}

// order lists the pairs by rising monomial, and gives the length of the longest.
//
// Where it can, it numbers the points of a box that holds all the monomials. The
// number of a product is then the sum of two numbers, and no monomials are compared.
func (e *expansion) order(b *builder, runs []run, factors []factor) (pairs []pair, length int) {
	length = Poly{runs: runs}.Top() + 1
	for _, f := range factors {
		length = max(length, len(f.mono))
	}
	b.m.Spend(int64(len(runs))*int64(len(factors)) + 2*int64(length)*int64(len(runs)+len(factors)))
	e.runBox.reset(length)
	for i := range runs {
		e.runBox.include(runs[i].mono)
	}
	e.box.reset(length)
	for _, f := range factors {
		e.box.include(f.mono)
	}
	points, fits := shareNumbering(e.runBox, e.box)

	e.keys = e.keys[:0]
	for _, f := range factors {
		e.keys = append(e.keys, e.box.number(f.mono))
	}
	pairs = e.pairs[:0]
	for i := range runs {
		key := e.runBox.number(runs[i].mono)
		for j, f := range factors {
			if f.weightOn(&runs[i]) != 0 {
				pairs = append(pairs, pair{key + e.keys[j], int32(i), int32(j)})
			}
		}
	}
	e.pairs = pairs
	b.m.Spend(pieceWork * int64(len(pairs)))
	switch {
	case !fits:
		rank(b, pairs, runs, factors, length)
	case points <= 16*uint64(len(pairs)):
		pairs = e.countingSort(pairs, int(points))
	default:
		b.m.Spend(sortWork(len(pairs)))
		slices.SortFunc(pairs, func(p, q pair) int { return cmp.Compare(p.key, q.key) })
	}
	return pairs, length
}

func (e *expansion) countingSort(pairs []pair, points int) []pair {
	counts := append(e.counts[:0], make([]int32, points)...)
	sorted := slices.Grow(e.sorted[:0], len(pairs))[:len(pairs)]
	e.counts, e.sorted = counts, sorted
	for _, p := range pairs {
		counts[p.key]++
	}
	start := int32(0)
	for key, count := range counts {
		counts[key] = start
		start += count
	}
	for _, p := range pairs {
		sorted[counts[p.key]] = p
		counts[p.key]++
	}
	return sorted
}

// rank sorts pairs by working out their monomials, and gives them keys to match.
func rank(b *builder, pairs []pair, runs []run, factors []factor, length int) {
	b.m.Spend(2*sortWork(len(pairs)) + int64(len(pairs))*int64(length))
	b.hold(int64(len(pairs)) * int64(pairBytes+exponentBytes*length))
	exponents := make(Monomial, len(pairs)*length)
	monos := make([]Monomial, len(pairs))
	for i, p := range pairs {
		monos[i] = exponents[i*length:][:length].product(b.m, runs[p.run].mono, factors[p.factor].mono)
		pairs[i].key = uint64(i)
	}
	slices.SortFunc(pairs, func(p, q pair) int { return monos[p.key].Compare(monos[q.key]) })
	var previous Monomial
	key := uint64(0)
	for i, p := range pairs {
		if !slices.Equal(monos[p.key], previous) {
			key++
		}
		previous, pairs[i].key = monos[p.key], key
	}
}

// A box has a side for each generator, and holds a set of monomials.
type box []side

type side struct {
	low, high int
	stride    uint64
}

func (b *box) reset(length int) {
	*b = (*b)[:0]
	for range length {
		*b = append(*b, side{low: math.MaxInt, high: math.MinInt})
	}
}

func (b box) include(mono Monomial) {
	for k := range b {
		b[k].low, b[k].high = min(b[k].low, mono.Exp(k)), max(b[k].high, mono.Exp(k))
	}
}

func (b box) number(mono Monomial) (key uint64) {
	for k, s := range b {
		key += uint64(mono.Exp(k)-s.low) * s.stride
	}
	return key
}

// shareNumbering sets the strides of both boxes to those of the box of their
// products, and counts its points, unless they do not fit in 64 bits.
func shareNumbering(a, b box) (points uint64, fits bool) {
	points = 1
	for k := range a {
		a[k].stride, b[k].stride = points, points
		var overflow uint64
		overflow, points = bits.Mul64(points, uint64(a[k].high-a[k].low+b[k].high-b[k].low+1))
		if overflow != 0 {
			return 0, false
		}
	}
	return points, true
}
