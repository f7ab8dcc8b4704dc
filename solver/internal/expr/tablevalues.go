package expr

import (
	"math/big"

	"github.com/eisf-lang/eisf/solver/internal/number/ball"
	"github.com/eisf-lang/eisf/solver/internal/number/special"
)

// The parts of the table that give values and monotone pieces.

type valuer = func(ball.Calc, ball.Ball) ball.Ball

func plain(f valuer) func(params) valuer { return func(params) valuer { return f } }

func withOrder(f func(ball.Calc, int, ball.Ball) ball.Ball) func(params) valuer {
	return func(p params) valuer {
		return func(c ball.Calc, u ball.Ball) ball.Ball { return f(c, whole(p), u) }
	}
}

func withRational(f func(ball.Calc, *big.Rat, ball.Ball) ball.Ball) func(params) valuer {
	return func(p params) valuer {
		return func(c ball.Calc, u ball.Ball) ball.Ball { return f(c, p[0], u) }
	}
}

func betaValue(p params) valuer {
	return func(c ball.Calc, u ball.Ball) ball.Ball { return special.BetaInc(c, p[0], p[1], u) }
}

func rising(params) []Piece  { return []Piece{{Direction: 1}} }
func falling(params) []Piece { return []Piece{{Direction: -1}} }

func valleyAt(point int64) func(params) []Piece {
	return func(params) []Piece { return []Piece{{rat(point), -1}, {nil, 1}} }
}

// dawsonPieces brackets the extremes at ±0.92413887300459...
func dawsonPieces(params) []Piece {
	const inner, outer, scale = 924138873004, 924138873005, 1e12
	return []Piece{
		{big.NewRat(-outer, scale), -1}, {big.NewRat(-inner, scale), 0},
		{big.NewRat(inner, scale), 1}, {big.NewRat(outer, scale), 0}, {nil, -1},
	}
}

// kummerPieces follows the sign of log(|u|)^(n - 1)/(1 + u).
func kummerPieces(p params) []Piece {
	switch n := whole(p); {
	case n == 1:
		return rising(p)
	case n%2 == 1:
		return valleyAt(-1)(p)
	}
	return valleyAt(1)(p)
}
