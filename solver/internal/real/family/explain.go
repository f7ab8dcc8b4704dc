package family

import (
	"slices"
	"strconv"
	"strings"

	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
	"github.com/eisf-lang/eisf/solver/internal/real/roots"
)

func because(format string, args ...any) *reason {
	return &reason{func(w *writer) { w.say(format, slices.Clone(args)...) }}
}

// all is the reasons in turn.
func all(reasons ...*reason) *reason {
	switch reasons = slices.DeleteFunc(slices.Clone(reasons), func(r *reason) bool { return r == nil }); len(reasons) {
	case 0:
		return nil
	case 1:
		return reasons[0]
	}
	return &reason{func(w *writer) {
		for _, r := range reasons {
			w.add(r)
		}
	}}
}

// onlyOnce is r where it first comes up, and nothing afterwards.
func onlyOnce(r *reason) *reason {
	if r == nil {
		return nil
	}
	return &reason{func(w *writer) {
		if !w.given[r] {
			w.given[r] = true
			w.add(r)
		}
	}}
}

func heading(support *reason, format string, args ...any) *reason {
	return &reason{func(w *writer) {
		w.say(format, slices.Clone(args)...)
		w.under(support)
	}}
}

func equation(name, value *expr.Node) *expr.Node { return expr.Compare(name, interval.Zero, value) }

func inCase(x extent, r *reason) *reason { return heading(r, "Case %v:", x) }

func atValue(name, value *expr.Node, r *reason) *reason {
	return heading(r, "Case %v:", equation(name, value))
}

func within(x extent, r *reason) *reason { return heading(r, "For %v:", x) }

func ofPart(part *expr.Node, r *reason) *reason { return heading(r, "That %v:", part) }

func along(name *expr.Node, r *reason) *reason {
	return all(because("Take %v as the variable, and any other name as a constant.", name), r)
}

func settledBy(part *expr.Node, j judgement) *reason {
	if j.truth == expr.Void {
		return heading(j.because, "Here %v has no value, so nothing is claimed.", part)
	}
	return heading(j.because, "Here %v, which settles it.", part)
}

func bySubdivision(boxes int) *reason {
	return because("By subdivision into %s, on each of which interval arithmetic shows that it holds.", plural(boxes, "box", "boxes"))
}

func byRootFinder(name *expr.Node, boxes int) *reason {
	if boxes == 0 {
		return because("By exact algebra and interval arithmetic.")
	}
	return because("By subdivision of the range of %v into %s, with interval arithmetic on each, and expansions at any singular end.", name, plural(boxes, "box", "boxes"))
}

func plural(n int, one, more string) string {
	if n == 1 {
		return "1 " + one
	}
	return strconv.Itoa(n) + " " + more
}

// relation compares something that has those signs with 0.
func relation(signs interval.Signs) string {
	for symbol, own := range expr.Relations {
		if own == signs {
			return " " + symbol + " 0"
		}
	}
	return ""
}

// fact says that e has the signs of a finding, and why.
func fact(e *expr.Node, f finding) *reason {
	return &reason{func(w *writer) {
		if f.signs != interval.AnySign {
			w.say("%s.", w.formula(w.short(e), relation(f.signs)))
			if !isLinear(e) {
				w.under(onlyOnce(f.because))
			}
		}
	}}
}

// itIs gives another form of e, unless that reads the same.
func itIs(e, form *expr.Node) *reason {
	return &reason{func(w *writer) {
		if w.text(e) != w.text(form) {
			w.say("It is %v.", form)
		}
	}}
}

func factored(g, product *expr.Node) *reason {
	return &reason{func(w *writer) { w.say("In factors, %s.", w.formula(w.name(g), " == ", w.text(product))) }}
}

// rowOf introduces a row, and its derivative.
func rowOf(r *row, name *expr.Node) *reason {
	return &reason{func(w *writer) {
		key := [2]expr.ID{r.g.ID, r.next.ID}
		if w.shown[key] {
			return
		}
		g := w.name(r.g)
		w.shown[key] = true
		if r.scaled.ID != r.g.ID {
			scaled, _ := w.newName(r.scaled)
			w.say("Multiply by %v, which is %s: %s.", r.h, signWords(interval.SignOf(r.sign)), w.formula(scaled, " == ", w.text(r.scaled)))
			w.under(onlyOnce(r.because))
			g = scaled
		}
		next, _ := w.newName(r.next)
		w.say("Differentiate: %s.", w.formula(next, " == ", g, "' == ", w.text(r.next)))
	}}
}

func signWords(signs interval.Signs) string {
	return map[interval.Signs]string{
		interval.Negative: "negative", interval.Zero: "zero", interval.Positive: "positive", interval.NotZero: "not zero",
		interval.Negative | interval.Zero: "at most zero", interval.Positive | interval.Zero: "at least zero",
	}[signs]
}

// valueFact gives the sign of g at a point.
func valueFact(g, name, at *expr.Node, s endSign) *reason {
	return &reason{func(w *writer) {
		switch subject := w.formula(w.name(g)); {
		case s.signs == interval.AnySign, s.value.Op == expr.OpNumber:
			w.say("At %v, %s is %v.", equation(name, at), subject, s.value)
		case s.signs == interval.Zero:
			w.say("At %v, %s is zero.", equation(name, at), subject)
		default:
			w.say("At %v, %s is %v, which is %s.", equation(name, at), subject, s.value, signWords(s.signs))
			w.under(onlyOnce(s.because))
		}
	}}
}

// rolle leads from the shapes of a row's derivative, and its signs at the ends, to its own shapes.
func rolle(r *row, x extent, slopes shapes, ends map[int]endSign, own shapes) *reason {
	return &reason{func(w *writer) {
		g := w.formula(w.name(r.scaled))
		w.say("So %s %s.", g, trend(slopes))
		for _, side := range []int{1, -1} {
			end := w.formula(w.end(x.end(side), map[int]string{1: "-inf", -1: "inf"}[side]))
			switch s := ends[side]; {
			case s.signs == interval.AnySign:
			case s.value == nil:
				w.say("As %v tends to %s, %s tends to %s.", x.name, end, g, w.formula(map[int]string{1: "inf", -1: "-inf"}[signOf(s.signs)]))
				w.under(onlyOnce(s.because))
			case !s.isLimit:
				w.add(valueFact(r.scaled, x.name, x.end(side), s))
			case s.value.Op == expr.OpNumber:
				w.say("As %v tends to %s, %s tends to %v.", x.name, end, g, s.value)
			default:
				w.say("As %v tends to %s, %s tends to %v, which is %s.", x.name, end, g, s.value, signWords(s.signs))
				w.under(onlyOnce(s.because))
			}
		}
		w.add(conclusion(r.g, own))
	}}
}

// trend words how a function moves whose derivative has those shapes.
func trend(slopes shapes) string {
	most := slices.MaxFunc(slopes, func(a, b shape) int { return a.changes - b.changes }).changes
	switch signs := slopes.signs(); {
	case signs == interval.Zero:
		return "is constant"
	case most == 0 && signs&interval.NotZero != interval.NotZero:
		way := map[interval.Signs]string{interval.Positive: "rises", interval.Negative: "falls"}[signs&^interval.Zero]
		if slices.Contains(slopes, shape{}) {
			way += ", or is constant"
		}
		return way
	case most == 0:
		return "is monotone"
	case slopes.isSharp() && most <= 3:
		ways := []string{"falls", "rises", "falls", "rises", "falls"}[(slopes[0].first+1)/2:][:most+1]
		return strings.Join(ways, ", then ")
	}
	return "turns at most " + times(most)
}

func times(n int) string {
	if n == 1 || n == 2 {
		return []string{"once", "twice"}[n-1]
	}
	return strconv.Itoa(n) + " times"
}

// conclusion words the shapes of g.
func conclusion(g *expr.Node, own shapes) *reason {
	return &reason{func(w *writer) {
		switch name := w.name(g); {
		case own == nil:
		case own.signs() != interval.AnySign && own.signs() != interval.NotZero:
			w.say("Hence %s.", w.formula(name, relation(own.signs())))
		case len(own) == 1 && own[0].touches == 0:
			w.say("Hence %s starts %s, and changes its sign %s.", w.formula(name), signWords(interval.SignOf(own[0].first)), times(own[0].changes))
		case own.counts()>>many == 0:
			w.say("Hence %s has %s.", w.formula(name), own.counts())
		default:
			most := slices.MaxFunc(own, func(a, b shape) int { return a.changes - b.changes }).changes
			w.say("Hence %s changes its sign at most %s.", w.formula(name), times(most))
		}
	}}
}

// String is as in "1 or 3 roots".
func (a counts) String() string {
	var each []string
	for i := range many + 1 {
		if a>>i&1 == 1 {
			each = append(each, strconv.Itoa(i))
		}
	}
	switch last := len(each) - 1; {
	case a == 1:
		return "no root"
	case a == 2:
		return "exactly 1 root"
	case a>>many == 1:
		return "at least " + each[0] + " roots"
	case last == 0:
		return "exactly " + each[0] + " roots"
	case a&(a+1) == 0:
		return "at most " + plural(last, "root", "roots")
	default:
		return strings.Join(each[:last], ", ") + " or " + each[last] + " roots"
	}
}

func countOf(a counts) *reason { return because("In all, the function has %s.", a) }

// inOneVariable explains a claim that the prover for one variable has proved: by a sequence if that comes cheaply.
func (p *prover) inOneVariable(claim *expr.Node, c *cell, boxes int) *reason {
	if len(c.extents) == 0 {
		return because("%v, by exact algebra and interval arithmetic.", claim)
	}
	return p.again(heading(byRootFinder(c.extents[0].name, boxes), "%v.", claim), func(own *prover) result {
		return own.holds(goal{claim: claim}, own.cellOf(c.extents, nil))
	})
}

func (p *prover) countInOneVariable(q count, boxes int) *reason {
	return p.again(heading(byRootFinder(variable, boxes), "The count is right for %v.", q.of), func(own *prover) result {
		return own.holds(goal{count: &q}, own.cellOf(nil, nil))
	})
}

// again is the reason that a prover finds without the root finder, which a reader can follow, or otherwise the one given.
func (p *prover) again(otherwise *reason, prove func(*prover) result) *reason {
	return &reason{func(w *writer) {
		var r result
		w.m.Try(min(w.m.Left()/4, budget.Default/10), func() {
			own := newProver(w.m, roots.NewFinder(w.m), p.question, Sequencers{p.verified, p.sequencer})
			own.bySequenceAlone = true
			r = prove(own)
		})
		if !r.proved() {
			r.because = otherwise
		}
		w.add(r.because)
	}}
}
