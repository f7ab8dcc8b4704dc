package enclose

import (
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
)

// Truth holds what the claim is at each point of x.
func (ev *Evaluator) Truth(claim *expr.Node, x interval.Interval, prec uint) expr.Truth {
	return ev.main.at(claim, x, prec).truth
}

// Branch is what the if or the corner n is at each point of x at which it has a value,
// or nil if enclosures do not show one branch.
func (ev *Evaluator) Branch(n *expr.Node, x interval.Interval, prec uint) *expr.Node {
	if n.Op == expr.OpIf {
		return map[expr.Truth]*expr.Node{expr.True: n.Args[1], expr.False: n.Args[2]}[ev.Truth(n.Args[0], x, prec)&^expr.Void]
	}
	if u := ev.Range(n.Args[0], x, prec); u.Sign() != 0 || u.IsZero() {
		return n.Side(u.Sign())
	}
	return nil
}

// judge evaluates a claim. As a number, it is 1 where it holds and 0 where it fails.
func (g *graph) judge(s *step) (span, Status) {
	first := g.evaluated(s.parts[0])
	if s.node.Op == expr.OpCompare {
		s.truth = compared(s.node, first.value(), first.status)
	} else {
		s.truth = first.truth
		for _, part := range s.parts[1:] {
			if s.truth != s.node.Settler() {
				s.truth = s.node.Combine(s.truth, g.evaluated(part).truth)
			}
		}
	}
	return interval.Hull(zero, one), Status{Defined: s.truth&expr.Void == 0, Nowhere: s.truth == expr.Void}
}

// compared holds what a comparison may be, given an enclosure of its operand.
func compared(comparison *expr.Node, value span, status Status) expr.Truth {
	if status.Nowhere {
		return expr.Void
	}
	truth := comparison.TruthOf(interval.SignsIn(value))
	if !status.Defined {
		truth |= expr.Void
	}
	return truth
}

// branches lists the branches that an if, a min or a max may take somewhere on x.
func (g *graph) branches(s *step) (taken []*step) {
	var wanted [2]bool
	options := s.parts
	if s.kind == kindIf {
		truth := g.evaluated(options[0]).truth
		wanted = [2]bool{truth&expr.True != 0, truth&expr.False != 0}
	} else {
		options = s.args
		lead := options[0].value().Sign() * s.node.N
		wanted = [2]bool{lead >= 0, lead <= 0}
	}
	for i, branch := range options[1:] {
		if wanted[i] {
			taken = append(taken, g.evaluated(branch))
		}
	}
	return taken
}

// choose evaluates an if.
func (g *graph) choose(s *step) (span, Status) {
	taken := g.branches(s)
	condition := s.parts[0].status
	status := Status{Defined: condition.Defined, Smooth: condition.Defined && len(taken) == 1, Nowhere: true}
	var values []span
	for _, branch := range taken {
		status.Defined, status.Smooth = status.Defined && branch.status.Defined, status.Smooth && branch.status.Smooth
		if !branch.status.Nowhere {
			status.Nowhere, values = false, append(values, branch.value())
		}
	}
	return hull(values), status
}

// extreme evaluates a min or a max.
func (g *graph) extreme(s *step) (span, Status) {
	taken := g.branches(s)
	if len(taken) == 1 {
		return taken[0].value(), regular
	}
	a, b := taken[0].value(), taken[1].value()
	if a.Lo.Cmp(b.Lo) == -s.node.N {
		a.Lo = b.Lo
	}
	if a.Hi.Cmp(b.Hi) == -s.node.N {
		a.Hi = b.Hi
	}
	return a, Status{Defined: true}
}

// branchTerm is term k of an if, a min or a max.
func (g *graph) branchTerm(s *step, k int) span {
	var terms []span
	for _, branch := range g.branches(s) {
		terms = append(terms, g.series(branch, k)[k])
	}
	return hull(terms)
}
