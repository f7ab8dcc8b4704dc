package enclose

import (
	"math/big"

	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/number/ball"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
)

var swing = span{Lo: interval.Int(-1).Lo, Hi: one.Hi}

// An angle is an argument by the identity of its ends. A Taylor series asks for its
// sine and its cosine in turn.
type angle struct {
	span
	prec uint
}

const mostAngles = 256

// wave encloses the sine or the cosine on u.
func (ev *Evaluator) wave(fn *expr.Function, u span, prec uint) span {
	both, known := ev.angles[angle{u, prec}]
	if !known {
		if len(ev.angles) >= mostAngles {
			clear(ev.angles)
		}
		both = ev.sinCos(u, prec)
		ev.angles[angle{u, prec}] = both
	}
	if fn == expr.Sine {
		return both[0]
	}
	return both[1]
}

func (ev *Evaluator) sinCos(u span, prec uint) (both [2]span) {
	ev.spend(4, prec)
	switch width := u.Width(); {
	case !u.IsFinite() || width.Cmp(big.NewFloat(2*3.15)) > 0:
		return [2]span{swing, swing}
	case width.Cmp(big.NewFloat(3)) > 0:
		mid := u.Mid(max(u.Lo.MinPrec(), u.Hi.MinPrec(), uint(max(0, scaleOf(u.Mag())))) + 8)
		left, right := ev.sinCos(between(u.Lo, mid), prec), ev.sinCos(between(mid, u.Hi), prec)
		return [2]span{interval.Hull(left[0], right[0]), interval.Hull(left[1], right[1])}
	case scaleOf(width) < -24 && u.Narrow(24):
		c := ball.At(ev.m, prec)
		sin, cos := c.SinCos(u.Ball(c))
		return [2]span{meet(interval.FromBall(sin, prec), swing), meet(interval.FromBall(cos, prec), swing)}
	}
	// Within less than pi, each turns at most once: where its slope changes sign.
	lo, hi := ev.sinCos(interval.Point(u.Lo), prec), ev.sinCos(interval.Point(u.Hi), prec)
	slopes := [2][2]span{{lo[1], hi[1]}, {interval.Neg(lo[0]), interval.Neg(hi[0])}}
	for i, slope := range slopes {
		both[i] = interval.Hull(lo[i], hi[i])
		if slope[0].Hi.Sign() > 0 && slope[1].Lo.Sign() < 0 {
			both[i].Hi = swing.Hi
		}
		if slope[0].Lo.Sign() < 0 && slope[1].Hi.Sign() > 0 {
			both[i].Lo = swing.Lo
		}
	}
	return both
}
