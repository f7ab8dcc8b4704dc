package poly

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/why"
)

const (
	maxGap    = 8       // zeros between two stretches of powers of x that still make one run
	maxBits   = 1 << 30 // of a coefficient, whatever the budget
	slabWords = 2048    // short runs share allocations of up to this size
)

// A piece is weight*a*b, apart from the monomials. If byDegree is set, each
// term of a is also multiplied by its power of x, and b is a single term.
type piece struct {
	a, b     *run
	weight   int
	byDegree bool
}

func (p *piece) low() int { return int(p.a.low) + int(p.b.low) }
func (p *piece) end() int { return p.a.end() + p.b.end() - 1 }

// weightBits bounds what multiplies a besides b: it is at most 2^weightBits in size.
func (p *piece) weightBits() int {
	if p.byDegree {
		return bits.Len(uint(max(-int(p.a.low), p.a.end())))
	}
	return bits.Len(uint(max(p.weight, -p.weight) - 1))
}

// A builder collects the runs of a result, in order. Their memory counts against
// the meter until release.
type builder struct {
	Arena
	runs      []run
	exponents []int32 // not yet given to a monomial
	slab      []word  // not yet given to a run
	allocated int     // words so far
	held      int64
}

func (b *builder) hold(bytes int64) {
	b.m.Hold(bytes)
	b.held += bytes
}

func (b *builder) allocate(bytes int64) {
	b.m.Spend(freshWork(bytes))
	b.hold(bytes)
}

func (b *builder) release() { b.m.Release(b.held) }

// reserve makes room for n runs with new monomials of that length.
func (b *builder) reserve(n, length int) {
	b.m.Spend(callWork + int64(n)*int64(runWork+length))
	if b.now != nil {
		b.runs = b.now.runs.take(b.m, n, runBytes)[:0:n]
		b.exponents = b.now.exponents.take(b.m, n*length, exponentBytes)
		clear(b.exponents)
		return
	}
	b.allocate(int64(n) * int64(runBytes+exponentBytes*length))
	b.runs = make([]run, 0, n)
	b.exponents = make([]int32, n*length)
}

// monomial hands out reserved exponents, all 0.
func (b *builder) monomial(length int) Monomial {
	mono := b.exponents[:length]
	b.exponents = b.exponents[length:]
	return mono
}

// words hands out n words, all 0.
func (b *builder) words(n int) []word {
	if b.now != nil {
		b.m.Spend(passWork(n))
		words := b.now.words.take(b.m, n, wordBytes)
		clear(words)
		return words
	}
	if n > len(b.slab) {
		size := n
		if n < slabWords/8 {
			size = min(max(n, b.allocated), slabWords)
		}
		b.allocate(wordBytes * int64(size))
		b.allocated += size
		if size == n {
			return make([]word, n)
		}
		b.slab = make([]word, size)
	}
	words := b.slab[:n:n]
	b.slab = b.slab[n:]
	return words
}

// add appends mono times the sum of pieces, which it may reorder.
func (b *builder) add(mono Monomial, pieces []piece) {
	low, end, longest := math.MaxInt, math.MinInt, 0
	for i := range pieces {
		p := &pieces[i]
		low, end, longest = min(low, p.low()), max(end, p.end()), max(longest, p.end()-p.low())
	}
	if end-low <= longest+maxGap {
		b.addRun(mono, pieces, low, end)
		return
	}
	b.m.Spend(sortWork(len(pieces)))
	slices.SortFunc(pieces, func(p, q piece) int { return cmp.Compare(p.low(), q.low()) })
	for len(pieces) > 0 {
		n, end := 1, pieces[0].end()
		for ; n < len(pieces) && pieces[n].low() <= end+maxGap; n++ {
			end = max(end, pieces[n].end())
		}
		b.addRun(mono, pieces[:n], pieces[0].low(), end)
		pieces = pieces[n:]
	}
}

// addRun is add for pieces whose powers of x fill most of [low, end).
func (b *builder) addRun(mono Monomial, pieces []piece, low, end int) {
	exponent(b.m, int64(end-1))
	r := run{mono: mono, low: exponent(b.m, int64(low)), n: exponent(b.m, int64(end-low))}
	if p := &pieces[0]; len(pieces) == 1 && p.weight == 1 && !p.byDegree && p.b.isUnit() {
		r.words, r.width, r.bits, r.terms = p.a.words, p.a.width, p.a.bits, p.a.terms
		b.runs = append(b.runs, r)
		return
	}
	largest, summands := 0, 0
	for i := range pieces {
		p := &pieces[i]
		largest = max(largest, int(p.a.bits)+int(p.b.bits)+p.weightBits())
		summands += int(min(p.a.terms, p.b.terms))
	}
	if largest > maxBits {
		b.m.GiveUp(why.TooLarge)
	}
	width := (largest+bits.Len(uint(summands)))/wordBits + 1
	r.words, r.width = b.words(int(r.n)*width), int32(width)
	for i := range pieces {
		b.addPiece(r.words[(pieces[i].low()-low)*width:], width, &pieces[i])
	}
	if r.measure(); r.n > 0 {
		b.runs = append(b.runs, r)
	}
}

// unit is the run of the constant 1, for a piece that is a plain multiple of a.
var unit = &Int(1).runs[0]

// isUnit reports whether the only coefficient of r is 1.
func (r *run) isUnit() bool { return r.n == 1 && r.bits == 1 && r.words[0] == 1 }

// addPiece adds p to the integers z, the first of which is for x^p.low().
func (b *builder) addPiece(z []word, width int, p *piece) {
	if int(p.b.bits)+p.weightBits() >= wordBits-1 {
		b.addLongPiece(z, width, p)
		return
	}
	for j := range int(p.b.n) {
		k := int(p.b.words[j*int(p.b.width)])
		if k == 0 {
			continue
		}
		b.m.Spend(kernelWork(int(p.a.terms), width) + p.a.skipWork())
		if p.byDegree {
			addScaled(z, width, p.a, k*int(p.a.low), k)
		} else {
			addScaled(z[j*width:], width, p.a, k*p.weight, 0)
		}
	}
}

// addLongPiece is addPiece for multipliers that do not fit in a word.
func (b *builder) addLongPiece(z []word, width int, p *piece) {
	long, short := p.a, p.b
	if p.byDegree || p.weight != 1 {
		weighted := *p.a
		weighted.bits += int32(p.weightBits()) + 1
		weighted.width = int32(weighted.used())
		weighted.words = b.words(int(weighted.n) * weighted.used())
		b.addPiece(weighted.words, weighted.used(), &piece{p.a, unit, p.weight, p.byDegree})
		long = &weighted
	}
	if long.bits < short.bits {
		long, short = short, long
	}
	size := b.words(short.used())
	for j := range int(short.n) {
		if copy(size, short.at(j)); isZero(size) {
			continue
		}
		minus := signOf(size)
		if minus != 0 {
			negate(size)
		}
		b.m.Spend(kernelWork(int(long.terms)*len(size), width) + long.skipWork())
		addLong(z[j*width:], width, long, size, minus)
	}
}
