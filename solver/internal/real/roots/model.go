package roots

import (
	"math"
	"math/big"
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/enclose"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
	"github.com/eisf-lang/eisf/solver/internal/number/quick"
	"github.com/eisf-lang/eisf/solver/internal/why"
)

// A modelling finds the roots of a numerator with polynomial models, of which each covers a stretch.
type modelling struct {
	*curve
	roots []root
	spare int // failures that may yet be mended by a cut
	exact map[float64]*root
}

// byModels charts a curve whose terms nearly cancel, as those of the error of an approximation do,
// on a bounded cell. It is nil for any other, and if there is a multiple root off 0, 1 and the ends.
func (c *curve) byModels() (chart Chart) {
	const short = 10
	if c.cell.Lo.infinite != 0 || c.cell.Hi.infinite != 0 || size(c.e) <= short || c.e.Integrals {
		return nil
	}
	on, fits := floats(c.hull(c.cell))
	m := &modelling{spare: 8, exact: map[float64]*root{}}
	if !fits || !c.share(3, 4, func() {
		if c.cancels(on) {
			m.curve = c.with(expr.Numerator(c.m, c.e))
			m.cover(on, m.exactRoots(on), 0)
		}
	}) || m.curve == nil {
		return nil
	}
	inside := slices.DeleteFunc(m.roots, func(r root) bool {
		parts := c.splitAt(c.cell, r.at)
		fits = fits && parts.Complete()
		return len(parts) == 1
	})
	if !fits {
		return nil
	}
	return (&search{curve: c, roots: inside}).chart()
}

// floats is a span that holds x, if that is well within the range and the precision of hardware floats.
func floats(x interval.Interval) (s quick.Span, fits bool) {
	rounded := interval.Round(x, 53)
	s.Lo, _ = rounded.Lo.Float64()
	s.Hi, _ = rounded.Hi.Float64()
	size := max(math.Abs(s.Lo), math.Abs(s.Hi))
	return s, size < 0x1p60 && s.Hi-s.Lo > max(0x1p-60, 0x1p-24*size) && spanOf(s).Contains(x)
}

func spanOf(s quick.Span) interval.Interval {
	return interval.Interval{Lo: big.NewFloat(s.Lo), Hi: big.NewFloat(s.Hi)}
}

// cancels reports whether an enclosure on a small box is far wider than the values there.
func (c *curve) cancels(on quick.Span) bool {
	const excessBits = 3
	step := (on.Hi - on.Lo) / 64
	return slices.ContainsFunc([]float64{21.3, 55.7}, func(steps float64) bool {
		x := on.Lo + float64(steps*step)
		box := spanOf(quick.Span{Lo: x, Hi: x + step})
		ends := interval.Hull(c.ev.Range(c.e, interval.Point(box.Lo), basePrecision), c.ev.Range(c.e, interval.Point(box.Hi), basePrecision))
		loose := c.ev.Range(c.e, box, basePrecision)
		return ends.IsFinite() && !ends.IsZero() && (!loose.IsFinite() || exponent(loose.Width()) >= exponent(ends.Mag())+excessBits)
	})
}

// exactRoots lists those of 0, 1 and the ends of the cell that are floats, and roots.
func (m *modelling) exactRoots(on quick.Span) (at []float64) {
	for _, p := range []*Point{m.cell.Lo, m.cell.Hi, exactly(expr.Zero), exactly(expr.One)} {
		if p.exact == nil || p.exact.Op != expr.OpNumber {
			continue
		}
		x, exact := p.exact.Value.Float64()
		if exact && on.Lo <= x && x <= on.Hi && m.exact[x] == nil {
			if order := m.orderAt(p, x); order > 0 {
				at, m.exact[x] = append(at, x), &root{p, order}
			}
		}
	}
	slices.Sort(at)
	return at
}

// orderAt is the order to which the numerator vanishes at p, which is x.
func (m *modelling) orderAt(p *Point, x float64) (order int) {
	const mostOrder, prec = 32, 8 * basePrecision
	at := interval.Point(big.NewFloat(x))
	if status := m.ev.Status(m.e, at, prec); !status.Defined || !status.Smooth {
		m.m.GiveUp(why.NoMethod)
	}
	for order < mostOrder && m.coefficient(order, at, prec).IsZero() {
		order++
	}
	if m.coefficient(order, at, prec).Sign() == 0 {
		if order = m.multiplicity(m.e, p); order == 0 || order > mostOrder {
			m.m.GiveUp(why.Multiplicity)
		}
	}
	if m.Enclose(p, basePrecision); order == mostOrder {
		m.m.GiveUp(why.Multiplicity)
	}
	return order
}

// cover finds the roots on a span, among which are the exact ones. Each of those is the centre of its model.
func (m *modelling) cover(on quick.Span, exact []float64, depth int) {
	const deepest, share = 12, 0.4921875173 // off the middle, where simple numbers lie
	width := on.Hi - on.Lo
	if len(exact) <= 1 && m.settle(on, exact) {
		return
	}
	if depth == deepest {
		m.m.GiveUp(why.NoMethod)
	}
	cuts := []float64{on.Lo + float64(width*share)}
	if len(exact) == 1 && on.Lo < exact[0] && exact[0] < on.Hi {
		cuts = []float64{exact[0] - float64((exact[0]-on.Lo)*share), exact[0] + float64((on.Hi-exact[0])*share)}
	}
	for _, to := range append(cuts, on.Hi) {
		n, _ := slices.BinarySearch(exact, math.Nextafter(to, math.Inf(1)))
		m.cover(quick.Span{Lo: on.Lo, Hi: to}, exact[:n], depth+1)
		on.Lo, exact = to, exact[n:]
	}
}

// settle reports whether one model has found all the roots on the span.
func (m *modelling) settle(on quick.Span, exact []float64) bool {
	const mostBoxes = 600
	centre, known := float64(on.Lo/2)+float64(on.Hi/2), root{}
	if len(exact) > 0 {
		centre, known = exact[0], *m.exact[exact[0]]
	}
	model, shorter := m.ev.Model(m.e, centre, float64(max(centre-on.Lo, on.Hi-centre)*(1+0x1p-40)), known.multiplicity)
	if model == nil && !shorter {
		m.m.GiveUp(why.NoMethod)
	}
	if model == nil {
		return false
	}
	parts := []quick.Span{on}
	if known.at != nil && on.Lo < centre && centre < on.Hi {
		parts = []quick.Span{{Lo: on.Lo, Hi: centre}, {Lo: centre, Hi: on.Hi}}
	}
	var found []root
	for _, part := range parts {
		simple, rest := quick.Search(model.Over, part, mostBoxes)
		for _, r := range simple {
			found = append(found, root{m.pointOf(r, model), 1})
		}
		if rest != nil || slices.ContainsFunc(found, func(r root) bool { return r.at == nil }) {
			if m.spare--; m.spare == 0 {
				m.m.GiveUp(why.NoMethod)
			}
			return false
		}
	}
	if m.roots = append(m.roots, found...); known.at != nil {
		m.roots = append(m.roots, known)
	}
	return true
}

// pointOf is a root of a model, or nil if it is not seen apart from the ends of its span. Those may
// be roots that the model has divided out.
func (m *modelling) pointOf(r quick.Root, model *enclose.Model) *Point {
	box, slope, span := r.At.Interval(), model.Slope(r), spanOf(r.Span)
	if slope.Sign() == 0 || box.Lo.Cmp(span.Lo) <= 0 || box.Hi.Cmp(span.Hi) >= 0 {
		return nil
	}
	isolating := interval.Interval{
		Lo: interval.Interval{Lo: span.Lo, Hi: box.Lo}.Mid(4 * basePrecision), Hi: interval.Interval{Lo: box.Hi, Hi: span.Hi}.Mid(4 * basePrecision),
	}
	return &Point{box: box, root: &isolated{curve: m.curve, isolating: isolating, signAfter: slope.Sign(), slope: &slope}}
}
