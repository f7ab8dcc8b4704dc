package roots

import (
	"math/big"

	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
	"github.com/eisf-lang/eisf/solver/internal/why"
)

// A Judged piece has all that a claim may be on it. If that is not one thing, Why says why not.
type Judged struct {
	Piece
	Truth expr.Truth
	// holes has the sign of each infinity towards which the claim is proved to lack a value again and again.
	holes interval.Signs
}

// Omits reports whether the claim is proved to have no value somewhere on j.
func (j Judged) Omits() bool {
	return j.Truth == expr.Void || j.holes&(interval.SignOf(j.Lo.infinite)|interval.SignOf(j.Hi.infinite)) != 0
}

// Settled reports whether the claim is known to be one thing throughout j.
func (j Judged) Settled() bool { return j.Truth&(j.Truth-1) == 0 }

// Truth cuts a piece into the longest parts on which as much is known of the claim.
// It charts each part of the claim only where those before it have not settled it.
func (f *Finder) Truth(claim *expr.Node, piece Piece) (parts []Judged) {
	if claim.Op == expr.OpCompare {
		return f.compared(claim, piece)
	}
	parts = f.Truth(claim.Args[0], piece)
	for _, next := range claim.Args[1:] {
		var finer []Judged
		for _, part := range parts {
			if f.m.Spend(partWork); part.Truth == claim.Settler() {
				finer = joined(finer, part)
				continue
			}
			for _, found := range f.Truth(next, part.Piece) {
				if !part.Settled() || found.Truth == claim.Settler() {
					found.holes = 0
				}
				if found.Settled() && found.Truth != claim.Settler() {
					found.holes |= part.holes
				}
				found.Truth, found.Why = claim.Combine(part.Truth, found.Truth), part.Why.Or(found.Why)
				finer = joined(finer, found)
			}
		}
		parts = finer
	}
	return parts
}

// joined adds next to parts, and drops a point between two cells if all three are alike.
func joined(parts []Judged, next Judged) []Judged {
	if next.Settled() {
		next.Why = why.None
	}
	if n := len(parts); n >= 2 && !next.IsPoint() && parts[n-1].Truth == next.Truth && parts[n-2].Truth == next.Truth {
		parts[n-2].Hi, parts[n-2].Why = next.Hi, parts[n-2].Why.Or(next.Why)
		parts[n-2].holes = parts[n-2].holes&interval.Negative | next.holes&interval.Positive
		return parts[:n-1]
	}
	return append(parts, next)
}

func (f *Finder) compared(claim *expr.Node, piece Piece) (parts []Judged) {
	piece, e := piece.Window()[0], claim.Args[0]
	// A cell that holds a whole period is like any other period.
	if period := f.Period(e); period != nil && f.OnePeriod(period, Chart{piece}) != nil {
		whole := Judged{Piece: piece}
		for _, found := range f.Roots(e, f.OnePeriod(period, f.Line())) {
			if whole.Truth |= f.TruthOn(claim, found); found.State == Outside {
				whole.holes = interval.NotZero
			}
		}
		if whole.Truth != 0 && whole.Settled() || whole.Truth == expr.True|expr.Void && (piece.Lo.infinite != 0 || piece.Hi.infinite != 0) {
			whole.Why = why.Oscillates
			return joined(nil, whole)
		}
	}
	for _, found := range f.Roots(e, Chart{piece}) {
		part := piece.part(found.Lo, found.Hi, Defined)
		if part.Why = found.Why; !found.Open() {
			part.Why = why.Range // should its sign not be found
		}
		parts = joined(parts, Judged{Piece: part, Truth: f.TruthOn(claim, found)})
	}
	return parts
}

// TruthOn is that of a comparison on a piece of the chart of its difference.
func (f *Finder) TruthOn(claim *expr.Node, piece Piece) expr.Truth {
	signs := interval.NotZero
	switch e := claim.Args[0]; piece.State {
	case Outside:
		return expr.Void
	case Zero:
		signs = interval.Zero
	case NonZero:
		if claim.TruthOf(signs) == expr.True|expr.False {
			if sign := f.Sign(e, piece); sign != 0 {
				signs = interval.SignOf(sign)
			}
		}
	default:
		signs = interval.AnySign
		f.share(1, 4, func() {
			signs = interval.SignsIn(f.Range(e, piece))
			if claim.TruthOf(signs) != expr.True && piece.InDomain() && !piece.IsPoint() {
				// With common factors taken out, x*sin(x) - x is seen never to be positive.
				if c := f.newCurve(e, piece); c.e.Waves {
					signs &= interval.SignsIn(f.Range(c.ring.Node(c.ring.Form(c.e)), piece))
				}
			}
		})
	}
	if piece.State == Unsure {
		return claim.TruthOf(signs) | expr.Void
	}
	return claim.TruthOf(signs)
}

// Counterexample looks for a point of the piece at which the claim is false. It is nil if
// none is found, which proves nothing.
func (f *Finder) Counterexample(claim *expr.Node, piece Piece) (found *Point) {
	f.share(1, 4, func() {
		if witness := f.Witness(piece); f.Truth(claim, witness.Window()[0])[0].Truth == expr.False {
			found = witness
		}
		for octaves := 6; octaves <= 24 && found == nil && !piece.IsPoint(); octaves *= 2 {
			found = f.scan(claim, piece, octaves)
		}
	})
	return found
}

// scan tries points that are spread over the cell, and over so many octaves towards 0 and ±∞.
func (f *Finder) scan(claim *expr.Node, cell Piece, octaves int) (found *Point) {
	const tries = 192
	far := scaled(1, max(0, exponent(f.sample(cell)))+octaves)
	whole, _ := interval.Intersect(f.inner(cell), interval.Interval{Lo: new(big.Float).Neg(far), Hi: far})
	var anchors []*big.Float
	if whole.Lo.Sign() == 0 || whole.Hi.Sign() == 0 {
		anchors = append(anchors, scaled(float64(-whole.Lo.Sign()-whole.Hi.Sign()), exponent(whole.Mag())-2*octaves))
	}
	for boxes, n := []interval.Interval{whole}, 0; n < tries && found == nil; boxes, n = boxes[1:], n+1 {
		f.m.Spend(boxWork)
		at, _ := cut(boxes[0], anchors, 0)
		boxes = append(boxes, interval.Interval{Lo: boxes[0].Lo, Hi: at}, interval.Interval{Lo: at, Hi: boxes[0].Hi})
		found = f.falseNear(claim, at, whole)
	}
	return found
}

// falseNear is a point close to x, and inside within, at which enclosures show the claim to be
// false. It is nil unless they do at x.
func (f *Finder) falseNear(claim *expr.Node, x *big.Float, within interval.Interval) *Point {
	prec := precisionOf(interval.Point(x))
	fails := func(box interval.Interval) bool {
		return within.Lo.Cmp(box.Lo) < 0 && box.Hi.Cmp(within.Hi) < 0 && f.ev.Truth(claim, box, prec) == expr.False
	}
	if !fails(interval.Point(x)) {
		return nil
	}
	return f.shortest(x, fails)
}
