package calculus

import (
	"fmt"

	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/real/claim"
	"github.com/eisf-lang/eisf/solver/internal/real/roots"
	"github.com/eisf-lang/eisf/solver/internal/real/value"
	"github.com/eisf-lang/eisf/solver/internal/why"
)

// Limit finds that of u at an end, from the left if side is -1 and from the right if it is 1.
// With side 0, the sides that lie in the domain must agree. It keeps in result the best answer so far.
func (b *Builder) Limit(u *expr.Node, at End, side, digits int, result *value.Result) error {
	var limits []roots.Limit
	var open string
	for _, own := range []int{-1, 1} {
		if own == -side || own == at.Infinite {
			continue
		}
		window, err := b.beside(at, own)
		if err != nil {
			return err
		}
		cell := b.finder.Near(window[0], own)
		switch limit, approach := b.finder.LimitAt(u, cell, own), b.survey.Approach(cell, own); {
		case limit.None:
			*result = value.Result{Undefined: true, Why: "it comes near two different values again and again " + approach}
			return nil
		case limit.Known():
			limits = append(limits, limit)
		case !limit.Outside:
			open = fmt.Sprintf("%s, %v", approach, limit.Why)
		}
	}
	order, known := 0, true
	if len(limits) == 2 {
		order, known = b.finder.CompareLimits(limits[0], limits[1])
	}
	switch {
	case open != "":
		*result = value.Result{Why: open}
	case limits == nil:
		*result = value.Result{Undefined: true, Why: "the function has no value next to that point"}
	case !known:
		*result = value.Result{Why: "the limits from the two sides are not proved equal: " + why.NearZero.String()}
	case order != 0:
		var sides [2]value.Result
		for i, limit := range limits {
			b.write(limit, claim.MessageDigits, &sides[i])
		}
		*result = value.Result{Undefined: true, Why: fmt.Sprintf("it tends to %s from the left, and to %s from the right", sides[0].Short(), sides[1].Short())}
	default:
		b.write(limits[0], digits, result)
	}
	return nil
}

func (b *Builder) write(limit roots.Limit, digits int, result *value.Result) {
	if limit.Infinite != 0 {
		*result = value.Result{Enclosure: value.Infinity(limit.Infinite)}
		return
	}
	value.FindClosed(b.m, limit.Value, digits, result)
}
