package claim

import (
	"fmt"
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/real/roots"
	"github.com/eisf-lang/eisf/solver/internal/why"
)

// An Outcome is the fate of a claim, numbered as the public type of that name is.
type Outcome int

// The outcomes.
const (
	Undecided Outcome = iota
	Proved
	Refuted
)

// A Verdict is the answer to a claim, which speaks of the points at which it has a value.
type Verdict struct {
	Outcome Outcome
	Detail  string
	// Omits is true if the claim is proved to have no value somewhere, and Nowhere if it has none at all.
	Omits, Nowhere bool
	// At is a point at which a refuted claim is false, if one was found.
	At *roots.Point
}

// A Prover decides claims on one budget.
type Prover struct {
	M         *budget.Meter
	Finder    *roots.Finder
	Sequencer Sequencer
}

// Prove decides whether the claim is false at no point of the window.
func (p Prover) Prove(claim *expr.Node, window roots.Chart) Verdict {
	if period := p.Finder.Period(claim); period != nil {
		if one := p.Finder.OnePeriod(period, window); one != nil {
			window = one
		}
	}
	if claim.Op != expr.OpAll {
		return p.part(claim, window)
	}
	verdicts := p.each(claim.Args, func(part *expr.Node) Verdict { return p.Prove(part, window) })
	for i := range verdicts {
		verdicts[i].Detail = fmt.Sprintf("in part %d of the claim, %s", i+1, verdicts[i].Detail)
	}
	verdict := all(verdicts)
	if verdict.Outcome == Proved && !verdict.Nowhere { // the parts may have no common point
		common := p.commonDomain(claim, window)
		if verdict.Nowhere = common.Nowhere(); !verdict.Nowhere && !slices.ContainsFunc(common, roots.Piece.InDomain) {
			verdict.Outcome, verdict.Detail = Undecided, MayBeVoid
		}
	}
	return verdict
}

// MayBeVoid words a claim that is not proved only because it may be about nothing.
const MayBeVoid = "it is false nowhere, but it is not known to have a value anywhere"

// commonDomain charts where a claim that is false nowhere has a value, or only some such points.
func (p Prover) commonDomain(claim *expr.Node, window roots.Chart) (chart roots.Chart) {
	e, chart := domainOf(claim), roots.Chart{{State: roots.Unsure}}
	p.M.Share(3, 4, func() {
		for _, piece := range window {
			if at := p.Finder.Domain(e, p.Finder.Witness(piece).Window()); at[0].InDomain() {
				chart = at
				return
			}
		}
		chart = p.Finder.Domain(e, window)
		for _, piece := range chart {
			if piece.State == roots.Unsure {
				if at := p.Finder.Counterexample(expr.Not(claim), piece); at != nil {
					chart = at.Window()
					return
				}
			}
		}
	})
	return chart
}

// each proves parts until one is refuted, and keeps some of the budget for the later ones.
func (p Prover) each(parts []*expr.Node, prove func(*expr.Node) Verdict) (verdicts []Verdict) {
	for i, part := range parts {
		var verdict Verdict
		if stopped := p.M.Share(int64(max(15, 16-(len(parts)-1-i))), 16, func() { verdict = prove(part) }); stopped != why.None {
			verdict.Detail = stopped.String()
		}
		if verdicts = append(verdicts, verdict); verdict.Outcome == Refuted {
			break
		}
	}
	return verdicts
}

// all is the verdict on claims that must all hold.
func all(verdicts []Verdict) Verdict {
	result := Verdict{Outcome: Proved}
	for _, v := range verdicts {
		if result.Omits = result.Omits || v.Omits; v.Outcome == Refuted {
			return Verdict{Outcome: Refuted, Detail: v.Detail, Omits: result.Omits, At: v.At}
		}
		if result.Nowhere = result.Nowhere || v.Nowhere; v.Outcome == Undecided && !v.Nowhere && result.Outcome == Proved {
			result.Outcome, result.Detail = Undecided, v.Detail
		}
	}
	result.Nowhere = result.Nowhere && result.Outcome == Proved // or else another part may yet be false
	return result
}

// domainOf is defined where a claim that is false nowhere has a value.
func domainOf(claim *expr.Node) *expr.Node {
	switch claim.Op {
	case expr.OpCompare:
		return claim.Args[0]
	case expr.OpAll:
		parts := make([]*expr.Node, len(claim.Args))
		for i, part := range claim.Args {
			parts[i] = domainOf(part)
		}
		return expr.Sum(parts...)
	}
	return expr.If(claim, expr.Zero, expr.Zero)
}

// part decides a comparison, or a claim of which one part must hold.
func (p Prover) part(claim *expr.Node, window roots.Chart) Verdict {
	sides := p.bySides(claim, window)
	if claim.Op == expr.OpAny {
		return p.byTruth(sides, window)
	}
	compare := func(side *expr.Node) Verdict {
		s := New(p.M, p.Finder, MessageDigits)
		s.Study(side.Args[0], window, p.Sequencer)
		return s.verdict(s.compare(side, claim))
	}
	if sides.Op == expr.OpCompare {
		return compare(sides)
	}
	return all(p.each(sides.Args, compare))
}

// byTruth charts the truth of the claim.
func (p Prover) byTruth(claim *expr.Node, window roots.Chart) (verdict Verdict) {
	s := New(p.M, p.Finder, MessageDigits)
	parts := p.judge(claim, window)
	first := func(test func(roots.Judged) bool) *roots.Judged {
		if i := slices.IndexFunc(parts, test); i >= 0 {
			return &parts[i]
		}
		return nil
	}
	verdict.Omits = first(roots.Judged.Omits) != nil
	verdict.Nowhere = first(func(j roots.Judged) bool { return j.Truth != expr.Void }) == nil
	var witness *roots.Point
	if failure := first(func(j roots.Judged) bool { return j.Truth == expr.False }); failure != nil {
		verdict.Outcome, verdict.Detail = Refuted, s.Place(roots.Chart{failure.Piece})+" it is false"
		p.M.Share(1, 2, func() { witness = p.Finder.Witness(failure.Piece) })
	} else if open := first(func(j roots.Judged) bool {
		if j.Truth&expr.False != 0 {
			witness = p.Finder.Counterexample(claim, j.Piece)
		}
		return witness != nil
	}); open != nil {
		verdict.Outcome = Refuted
	} else if open := first(func(j roots.Judged) bool { return j.Truth&expr.False != 0 }); open != nil {
		verdict.Detail = s.describeOpen(roots.Chart{open.Piece})
	} else if first(func(j roots.Judged) bool { return j.Truth == expr.True }) == nil && !verdict.Nowhere && !p.holdsSomewhere(claim, parts) {
		verdict.Detail = MayBeVoid
	} else {
		verdict.Outcome = Proved
	}
	if witness != nil {
		verdict.Detail, verdict.At = s.Place(witness.Window())+" it is false", witness
	}
	return verdict
}

// holdsSomewhere reports whether the claim is seen to be true at a point of the parts.
func (p Prover) holdsSomewhere(claim *expr.Node, parts []roots.Judged) bool {
	return slices.ContainsFunc(parts, func(j roots.Judged) bool {
		return j.Truth != expr.Void && p.Finder.Counterexample(expr.Not(claim), j.Piece) != nil
	})
}
