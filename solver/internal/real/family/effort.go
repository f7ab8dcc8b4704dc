package family

import (
	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/why"
)

// withLessEffort runs a job that may lead back to its caller.
func (p *prover) withLessEffort(job func()) {
	p.effort--
	defer func() { p.effort++ }()
	job()
}

// mostCuts is how deeply cuts along one name may nest.
func (p *prover) mostCuts() int { return min(3, 1+2*p.effort) }

// share runs job on a fraction of the work that is left, and reports whether it finished. Shares nest deeply,
// so a small job gets what it needs even where its fraction has dwindled.
func (p *prover) share(numerator, denominator int64, job func()) bool {
	const smallJob = budget.Default / 100
	if left := p.m.Left(); left/denominator*numerator < smallJob {
		return p.m.Try(min(smallJob, left/8*7), job)
	}
	return p.m.Share(numerator, denominator, job) == why.None
}

// briefly is [prover.share] for a job that is not worth more than a fraction of the default budget, unless much is left.
func (p *prover) briefly(fraction int64, job func()) bool {
	return p.m.Try(min(p.m.Left()/8*7, max(budget.Default, p.m.Left())/fraction), job)
}

// walk is [expr.Walk], charged to the meter.
func (p *prover) walk(e *expr.Node, visit func(*expr.Node)) {
	const visitWork = 300
	expr.Walk(e, func(n *expr.Node) {
		p.m.Spend(visitWork)
		visit(n)
	})
}
