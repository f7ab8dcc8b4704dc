package poly

import (
	"math/big"
	"math/bits"
)

// Sizes in memory.
const (
	polyBytes     = 64
	runBytes      = 72
	pairBytes     = 32
	wordBytes     = 8
	exponentBytes = 4
)

// What the steps cost, in units of the budget. BenchmarkWork shows how they
// compare with nanoseconds.
const (
	callWork    = 200 // starting an operation
	runWork     = 30  // making the header of a run
	pieceWork   = 25  // placing one product of two runs
	integerWork = 5   // visiting one coefficient
	keepWork    = 8   // carrying a run to the next turn of an arena
	termWork    = 250 // making a Term
	compareWork = 15  // one comparison in a sort
)

// kernelWork is the cost of n multiply-and-adds on integers of that many words.
func kernelWork(n, words int) int64 { return int64(n) * (integerWork + int64(words)*3/4) }

// passWork is the cost of reading or clearing that many words.
func passWork(words int) int64 { return int64(words) / 4 }

// freshWork is the cost of filling that much new memory, and of collecting it.
func freshWork(bytes int64) int64 { return bytes / 2 }

func sortWork(n int) int64 { return compareWork * int64(n) * int64(bits.Len(uint(n))) }

// productWork is the cost of multiplying or dividing with math/big.
func productWork(a, b int) int64 { return 50 + int64(a+1)*int64(b+1) }

// gcdWork is the cost of a gcd of integers of a and b words.
func gcdWork(a, b int) int64 { return productWork(a, b)*3 + 300*int64(min(a, b)) }

func wordsOf(n *big.Int) int {
	if n == nil {
		return 0
	}
	return len(n.Bits())
}

// skipWork is the cost of finding the zeros among the coefficients of r.
func (r *run) skipWork() int64 { return int64(r.n-r.terms) * int64(2+r.used()) }

// scanWork is the cost of reading the headers of p.
func (p Poly) scanWork() int64 { return callWork + int64(len(p.runs))*int64(runWork+p.Top()) }

// ReadWork is the cost of going through [Poly.All].
func (p Poly) ReadWork() int64 {
	work := p.scanWork()
	for i := range p.runs {
		r := &p.runs[i]
		work += int64(r.terms) * (termWork + gcdWork(r.used(), wordsOf(p.den)))
	}
	return work
}
