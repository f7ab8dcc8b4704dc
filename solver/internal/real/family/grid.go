package family

import (
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/expr"
)

// gridOf is combinations of simple and special values, of which some may be out of range.
func (p *prover) gridOf() [][]*expr.Node {
	const mostPoints = 400
	if p.grid != nil {
		return p.grid
	}
	var choices [][]*expr.Node
	for _, b := range append(slices.Clone(p.question.For), Binding{variable, p.question.On}) {
		choices = append(choices, p.specialValues(b.Range))
	}
	if p.question.Claim == nil {
		choices[len(choices)-1] = []*expr.Node{expr.Zero}
	}
	var grid [][]*expr.Node
	var fill func(values []*expr.Node, left int)
	fill = func(values []*expr.Node, left int) {
		if p.m.Spend(200); len(values) == len(choices) {
			if left == 0 {
				grid = append(grid, p.settled(values))
			}
			return
		}
		own := choices[len(values)]
		for i := 0; i <= min(left, len(own)-1) && len(grid) < mostPoints; i++ {
			fill(append(slices.Clip(values), own[i]), left-i)
		}
	}
	for total := 0; total < len(slices.Concat(choices...)) && len(grid) < mostPoints; total++ {
		fill(nil, total)
	}
	p.grid = grid
	return grid
}

// settled is the values, each with those of the other names put in.
func (p *prover) settled(values []*expr.Node) []*expr.Node {
	for round := 0; round < len(values) && slices.ContainsFunc(values, (*expr.Node).Varies); round++ {
		byID := map[expr.ID]*expr.Node{expr.X.ID: values[len(values)-1]}
		for i, name := range p.names() {
			byID[name.ID] = values[i]
		}
		values = slices.Clone(values)
		for i, v := range values {
			values[i] = p.instance(v, byID)
		}
	}
	return values
}

// movingValues is [prover.specialValues] in the other names.
func (p *prover) movingValues(r Range) (values []*expr.Node) {
	start, step, steps := r.Lo, expr.One, Range{expr.Zero, nil, r.LoClosed, false}
	switch {
	case r.Lo == nil:
		start, step, steps.LoClosed = r.Hi, expr.Int(-1), r.HiClosed
	case r.Hi != nil:
		step, steps.Hi, steps.HiClosed = expr.Sub(r.Hi, r.Lo), expr.One, r.HiClosed
	}
	for _, t := range p.specialValues(steps) {
		values = append(values, expr.Sum(start, expr.Product(t, step)))
	}
	return values
}

var farOut = expr.Pow(expr.Int(10), 40)

// specialValues lists values in a range at which claims tend to fail. It is never empty.
func (p *prover) specialValues(r Range) (values []*expr.Node) {
	if r.moves() {
		return p.movingValues(r)
	}
	c := p.cellOf([]extent{{variable, r.Lo, r.Hi}}, nil)
	add := func(value *expr.Node) {
		if !slices.ContainsFunc(values, func(old *expr.Node) bool { return old.ID == value.ID }) {
			values = append(values, value)
		}
	}
	between := func(from, to float64) {
		if point := p.pointIn(c, func(int) (float64, float64) { return from, to }); point != nil {
			add(expr.Number(point[0]))
		}
	}
	simple := func(fractions ...[2]int64) {
		for _, f := range fractions {
			if value := expr.Frac(f[0], f[1]); isInside(p.hullOf(c), c.extents[0], value) {
				add(value)
			}
		}
	}
	simple([2]int64{1, 1})
	between(0.3, 0.7)
	for side, closed := range []bool{r.LoClosed, r.HiClosed} {
		if end := c.extents[0].end(1 - 2*side); closed && end != nil {
			add(end)
		}
	}
	simple([2]int64{0, 1}, [2]int64{2, 1}, [2]int64{1, 2}, [2]int64{-1, 1})
	for _, near := range []float64{0.1, 0.01, 1e-4, 1e-8} {
		between(1-near, 1-near/2)
		between(near/2, near)
		simple([2]int64{3, 1}, [2]int64{-2, 1})
	}
	between(0.2, 0.3)
	between(0.7, 0.8)
	for side, end := range []*expr.Node{r.Lo, r.Hi} {
		if inward := expr.Int(int64(1 - 2*side)); end == nil {
			add(expr.Product(inward, expr.Int(-1), farOut))
		} else {
			add(expr.Sum(end, expr.Div(inward, farOut)))
		}
	}
	return values
}
