package claim

import (
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/real/roots"
	"github.com/eisf-lang/eisf/solver/internal/real/value"
)

// locate narrows p to the digits asked for, and reports whether it could.
func (s *Survey) locate(p *roots.Point) bool {
	bits := value.BitsFor(s.digits)
	s.m.Try(s.m.Left()/4*3, func() { s.Finder.Enclose(p, bits) })
	return p.Box().Narrow(int(bits)) || p.Exact() != nil && p.Exact().Op == expr.OpNumber
}

// Enclosure writes out p, with the digits that tell it from the points next to it.
func (s *Survey) Enclosure(p *roots.Point) value.Enclosure {
	if p.Infinite() != 0 {
		return value.Infinity(p.Infinite())
	}
	s.locate(p)
	s.m.Try(s.m.Left()/4, func() { s.Finder.Identify(p) })
	digits := s.digits
	for _, cell := range s.cellsAt(p) {
		if isPlainlyWide(cell, digits) {
			continue
		}
		s.m.Try(s.m.Left()/4, func() {
			needed := max(digits, s.Finder.DigitsToPart(cell))
			s.Finder.Enclose(p, value.BitsFor(needed))
			digits = needed
		})
	}
	return value.Enclose(p.Box(), p.Exact(), digits)
}

// isPlainlyWide reports whether so many digits are seen at once to tell the ends of the cell apart.
func isPlainlyWide(cell roots.Piece, digits int) bool {
	lo, _ := cell.Lo.Box().Hi.Float64()
	hi, _ := cell.Hi.Box().Lo.Float64()
	return digits >= 15 && hi-lo > max(1e-9*max(-lo, hi), 1e-100)
}

// cellsAt lists the cells of the finished chart that end at p.
func (s *Survey) cellsAt(p *roots.Point) []roots.Piece {
	if s.cells == nil {
		s.cells = map[*roots.Point][]roots.Piece{}
		for _, cell := range s.Chart {
			if !cell.IsPoint() {
				s.cells[cell.Lo], s.cells[cell.Hi] = append(s.cells[cell.Lo], cell), append(s.cells[cell.Hi], cell)
			}
		}
	}
	return s.cells[p]
}

// Place says where a run lies: "at x = 0.5" or "on (2, inf)".
func (s *Survey) Place(run roots.Chart) string {
	if first, last := run[0], run[len(run)-1]; !IsPoint(run) {
		return "on " + value.Span(s.Enclosure(first.Lo), s.Enclosure(last.Hi), first.IsPoint(), last.IsPoint())
	}
	at := run[0].Lo
	if exact := at.Exact(); exact != nil && exact.Op == expr.OpNumber {
		const mostDigits = 1000
		if decimal := value.Rational(exact.Value, mostDigits); decimal.Lo == decimal.Hi {
			return "at x = " + decimal.Lo
		}
	}
	switch enclosure := s.Enclosure(at); {
	case enclosure.Exact != "":
		return "at x = " + enclosure.Exact
	case enclosure.Approx != "":
		return "at x ≈ " + enclosure.Approx
	default:
		return "at a point between " + enclosure.Lo + " and " + enclosure.Hi
	}
}

// Approach words the way to one end of a cell, the left if side is 1: "as x tends to 0 from above".
func (s *Survey) Approach(cell roots.Piece, side int) string {
	end, from := cell.End(side), map[int]string{1: " from above", -1: " from below"}[side]
	if end.Infinite() != 0 {
		from = ""
	}
	return "as x tends to " + s.Enclosure(end).Short() + from
}

// Witness names a point of the piece, as in "at x = 0".
func (s *Survey) Witness(piece roots.Piece) string { return s.Place(s.Finder.Witness(piece).Window()) }
