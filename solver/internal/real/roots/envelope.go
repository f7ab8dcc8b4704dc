package roots

import (
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
)

// Envelope has no waves, and is at least e if side is 1, or at most e if it is -1, wherever e has
// a value on the piece. It has one there too. It is nil unless each wave lies in a bounded factor of a term.
func (f *Finder) Envelope(e *expr.Node, piece Piece, side int) *expr.Node {
	var terms []*expr.Node
	for _, term := range f.operands(e, expr.OpSum) {
		var quiet, wavy []*expr.Node
		for _, factor := range f.operands(term, expr.OpProduct) {
			if factor.Waves {
				wavy = append(wavy, factor)
			} else {
				quiet = append(quiet, factor)
			}
		}
		rest := expr.Product(quiet...)
		if wavy == nil {
			terms = append(terms, rest)
			continue
		}
		swing := interval.Round(f.ev.Range(expr.Product(wavy...), f.hull(piece), basePrecision), basePrecision/2)
		if !swing.IsFinite() || max(exponent(swing.Lo), exponent(swing.Hi), -exponent(swing.Lo), -exponent(swing.Hi)) > 1<<12 {
			return nil
		}
		terms = append(terms, expr.Extreme(side, expr.Product(Dyadic(swing.Lo), rest), expr.Product(Dyadic(swing.Hi), rest)))
	}
	return expr.Sum(terms...)
}

// squeezed is the limit of e if its envelopes show it. Its domain must reach that end of the cell.
func (f *Finder) squeezed(e *expr.Node, cell Piece, side int) (limit Limit) {
	var limits []Limit
	for _, edge := range []int{-1, 1} {
		if bound := f.Envelope(e, cell, edge); bound != nil {
			if limit = f.settledLimit(bound, cell, side); limit.Infinite == -edge {
				return limit
			} else if limit.Value != nil {
				limits = append(limits, limit)
			}
		}
	}
	if len(limits) == 2 {
		if order, known := f.CompareLimits(limits[0], limits[1]); known && order == 0 {
			return limits[0]
		}
	}
	return Limit{}
}
