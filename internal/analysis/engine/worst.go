package engine

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/eisf-lang/eisf/internal/analysis/diag"
	"github.com/eisf-lang/eisf/internal/analysis/sema"
	"github.com/eisf-lang/eisf/internal/lang/syntax"
	"github.com/eisf-lang/eisf/internal/show/words"
	"github.com/eisf-lang/eisf/solver"
)

// A refuted inequality, or a chain of them, is told where it is worst and what would
// hold. That is work of its own, which starts only once the verdict is known.

const (
	worstDigits       = 10 // that are shown
	boundDigits       = 4  // that a fix writes
	longestClosedForm = 20
)

// A breach is a link of a chain that is refuted.
type breach struct {
	link int
	// bound is the side that is constant, or -1. The extremum is that of the other
	// side, or else of the left less the right.
	bound int
	solver.Extremum
	upper bool // it is a supremum
}

// A repair changes an outer side of a chain, so that one link holds.
type repair struct {
	link, side int
	number     string // the solver's text; empty if the side stays
	sign       string // with which number is added to the side; empty if it takes its place
	relaxed    bool   // the link is no longer strict
}

// An advice holds no offsets and no names, so that it can be cached.
type advice struct {
	breaches []breach
	misses   []miss     // of a claim that is no chain
	fixes    [][]repair // each is proved to make the whole chain hold
}

// A worstTask amends the diagnostic of an assertion that has been refuted.
type worstTask struct {
	*sema.Assert
	verdict Verdict
}

func (t worstTask) place() syntax.Node { return t.Syntax }

func (t worstTask) start(s *scheduler) work {
	return asking[advice]{s.engine.advice(t.Assert, s.file.Options), func(found advice, _ error) []diag.Diagnostic {
		return found.amend(t.Assert, t.verdict).Diagnostics[:1]
	}}
}

func hasWorstPoint(a *sema.Assert, v Verdict) bool {
	if v.Outcome != solver.Refuted || v.Diagnostics[0].Code != diag.AssertFalse {
		return false
	}
	goals, _ := goalsOf(a)
	return a.Chain != nil || goals != nil
}

func (e *Engine) advice(a *sema.Assert, opts solver.Options) Query[advice] {
	if a.Chain == nil {
		return e.misses(a, opts)
	}
	inputs := digest(fmt.Sprint(a.Chain.Relations)).interval(a.On)
	for _, side := range a.Chain.Sides {
		inputs = inputs.expr(side)
	}
	compute := func(ctx context.Context) (advice, error) {
		return advise(ctx, *a.Chain, a.On, sema.AdviceShare(opts, len(a.Chain.Sides))), nil
	}
	return Query[advice]{e.verdicts, newKey("advice", inputs.sum(), opts), compute, printedBytes[advice]}
}

func advise(ctx context.Context, chain sema.Chain, on solver.Interval, opts solver.Options) (found advice) {
	opts.Digits = worstDigits
	outcome := func(c sema.Chain, link int) solver.Outcome {
		v, _ := solver.Prove(ctx, c.Sides[link], c.Relations[link], c.Sides[link+1], on, opts)
		return v.Outcome
	}
	for link := range chain.Relations {
		if len(chain.Relations) > 1 && outcome(chain, link) != solver.Refuted {
			continue
		}
		if b, ok := findBreach(ctx, chain, link, on, opts); ok {
			found.breaches = append(found.breaches, b)
		}
	}
	holds := func(repairs []repair) bool {
		c, ok := repaired(ctx, chain, repairs)
		if !ok {
			return false
		}
		v, _ := c.Claim().Prove(ctx, on, opts)
		return v.Outcome == solver.Proved
	}
	// The first fix keeps the relations. The second has the bounds that only a weaker one allows.
	for _, relax := range []bool{false, true} {
		for _, closed := range []bool{true, false} {
			var repairs []repair
			for _, b := range found.breaches {
				if r, ok := b.repair(chain, closed, relax); ok {
					repairs = append(repairs, r)
				}
			}
			if repairs == nil || len(repairs) < len(found.breaches) || relax != slices.ContainsFunc(repairs, func(r repair) bool { return r.relaxed }) {
				continue
			}
			if holds(repairs) {
				found.fixes = append(found.fixes, repairs)
				break
			}
		}
	}
	return found
}

func findBreach(ctx context.Context, chain sema.Chain, link int, on solver.Interval, opts solver.Options) (breach, bool) {
	left, right := chain.Sides[link], chain.Sides[link+1]
	b, subject := breach{link: link, bound: -1, upper: chain.Relations[link][0] == '<'}, solver.Sum(left, solver.Neg(right))
	switch {
	case subject.IsConstant():
		return b, false
	case right.IsConstant():
		b.bound, subject = link+1, left
	case left.IsConstant():
		b.bound, subject, b.upper = link, right, !b.upper
	}
	found, err := solver.Extrema(ctx, subject, on, opts, map[bool]int{true: 1, false: -1}[b.upper])
	if err != nil || found[0].Status != solver.ValueOK {
		return b, false
	}
	b.Extremum = found[0]
	return b, true
}

// repair is the change that should mend b: in closed form if that is wanted, short and
// allowed, and else rounded outward. If relax is set, it may weaken the relation for that.
func (b breach) repair(chain sema.Chain, closed, relax bool) (r repair, ok bool) {
	last := len(chain.Sides) - 1
	r = repair{link: b.link, side: b.bound}
	if b.bound < 0 {
		r.side = map[bool]int{true: last, false: b.link}[b.link+1 == last]
	}
	if r.side != 0 && r.side != last { // it is a side of another link too
		return r, false
	}
	touches := b.Attained && len(chain.Relations[b.link]) == 1
	short := b.Exact != "" && len(b.Exact) <= longestClosedForm && !strings.Contains(b.Exact, "inf") &&
		!strings.Contains(b.Exact, "int(") && !strings.Contains(b.Exact, "solution(")
	if closed && short && (relax || !touches) {
		r.number, r.relaxed = b.Exact, touches
	} else if r.number, ok = roundOutward(map[bool]string{true: b.Hi, false: b.Lo}[b.upper], b.upper, touches); !ok {
		return r, false
	}
	if b.bound >= 0 {
		if r.relaxed && chain.Sides[b.bound].String() == r.number {
			r.number = ""
		}
		return r, true
	}
	magnitude, negative := strings.CutPrefix(r.number, "-")
	switch compound := strings.Contains(r.number, " "); {
	case r.number == "0":
		r.number = ""
		return r, true
	case compound && r.side == 0:
		r.number, negative = "("+r.number+")", false
	default:
		r.number = magnitude
	}
	r.sign = map[bool]string{true: "-", false: "+"}[negative != (r.side == 0)]
	return r, true
}

// roundOutward gives a decimal a few digits, upwards or downwards. If strictly is set it
// must change, which 0 cannot.
func roundOutward(decimal string, up, strictly bool) (string, bool) {
	rough, err := strconv.ParseFloat(decimal, 64)
	if err != nil || rough == 0 {
		return "0", decimal == "0" && !strictly
	}
	value, ok := new(big.Rat).SetString(decimal)
	if !ok {
		return "", false
	}
	_, exponent, _ := strings.Cut(strconv.FormatFloat(rough, 'e', -1, 64), "e")
	place, _ := strconv.Atoi(exponent)
	unit, _ := new(big.Rat).SetString(fmt.Sprint("1e", place-boundDigits+1))
	if up {
		unit.Neg(unit)
	}
	value.Quo(value, unit)
	units := new(big.Int).Div(value.Num(), value.Denom())
	if strictly && value.IsInt() {
		units.Sub(units, big.NewInt(1))
	}
	rounded, _ := value.Mul(value.SetInt(units), unit).Float64()
	const plainDigits = 6 // larger numbers have an exponent
	text := strconv.FormatFloat(rounded, 'g', plainDigits, 64)
	return words.ShortExponent(text), !strings.Contains(text, "Inf")
}

// repaired is the chain that the text of the repairs will mean.
func repaired(ctx context.Context, chain sema.Chain, repairs []repair) (sema.Chain, bool) {
	empty, err := sema.Analyze(ctx, "", solver.Options{}, nil)
	if err != nil {
		return chain, false
	}
	chain = sema.Chain{Sides: slices.Clone(chain.Sides), Relations: slices.Clone(chain.Relations)}
	for _, r := range repairs {
		if r.relaxed {
			chain.Relations[r.link] += "="
		}
		if r.number == "" {
			continue
		}
		number, faults := empty.Scope().Expression(ctx, r.sign+r.number)
		if diag.HasErrors(faults) {
			return chain, false
		}
		if r.sign != "" {
			number = solver.Sum(chain.Sides[r.side], number)
		}
		chain.Sides[r.side] = number
	}
	return chain, true
}

// amend adds the advice to the verdict that refutes a.
func (found advice) amend(a *sema.Assert, v Verdict) Verdict {
	more := describeMisses(a, found.misses)
	for _, b := range found.breaches {
		more += "; " + words.Worst(b.Extremum, b.subject(len(a.Chain.Sides)), a.Scope.Variable)
		if words.IsInfinite(b.Enclosure) {
			more += ", so no bound would hold"
		}
	}
	v.Diagnostics = slices.Clone(v.Diagnostics)
	d := &v.Diagnostics[0]
	for i, repairs := range found.fixes {
		var changes []string
		var edits []syntax.Edit
		for _, r := range repairs {
			change, own := r.write(a)
			changes, edits = append(changes, change), append(edits, own...)
		}
		if i == 0 {
			more += "; it would hold with " + strings.Join(changes, " and ")
		}
		slices.SortFunc(edits, func(p, q syntax.Edit) int { return p.Start - q.Start })
		if !slices.ContainsFunc(edits, func(e syntax.Edit) bool { return strings.Contains(a.Text[e.Start:e.End], "#") }) {
			*d = d.With(diag.Fix{Title: "Write " + strings.Join(changes, " and "), Edits: edits})
		}
	}
	v.Why, d.Message = v.Why+more, d.Message+more
	return v
}

// subject names what b is the extremum of, in a chain of so many sides.
func (b breach) subject(sides int) string {
	name := func(side int) string {
		if sides == 2 {
			return []string{"the left side", "the right side"}[side]
		}
		return fmt.Sprint("side ", side+1)
	}
	switch {
	case b.bound >= 0:
		return name(2*b.link + 1 - b.bound)
	case sides == 2:
		return "the left side less the right"
	}
	return name(b.link) + " less " + name(b.link+1)
}

// write gives r in words, and as edits of a.
func (r repair) write(a *sema.Assert) (change string, edits []syntax.Edit) {
	comparison := a.Comparison()
	side, op := comparison.Sides[r.side].Range(), comparison.Ops[r.link]
	var changes []string
	switch number := a.Scope.Respell(r.number); {
	case number == "":
	case r.sign == "":
		changes = append(changes, "the bound "+diag.Quote(number))
		if side.Start > 0 && syntax.IsName(a.Text[side.Start-1:side.Start]) {
			number = " " + number
		}
		if side.End < len(a.Text) && syntax.IsName(a.Text[side.End:side.End+1]) {
			number += " "
		}
		edits = append(edits, syntax.Edit{Span: side, Text: number})
	default:
		changes = append(changes, diag.Quote(r.sign+" "+number)+map[bool]string{true: " on the left", false: " on the right"}[r.side == 0])
		if number = " " + r.sign + " " + number; side.End < len(a.Text) && syntax.IsName(a.Text[side.End:side.End+1]) {
			number += " "
		}
		edits = append(edits, syntax.Edit{Span: syntax.Span{Start: side.End, End: side.End}, Text: number})
	}
	if r.relaxed {
		changes = append(changes, diag.Quote(op.Text+"="))
		edits = append(edits, syntax.Edit{Span: op.Span, Text: op.Text + "="})
	}
	return strings.Join(changes, " and "), edits
}
