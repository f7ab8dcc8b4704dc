package latex

import (
	"regexp"
	"slices"
	"strings"

	"github.com/eisf-lang/eisf/internal/lang/syntax"
)

func (s setter) expr(e syntax.Expr) box {
	if s.depth++; s.depth > maxNesting {
		*s.tooDeep = true
		return box{}
	}
	switch e := e.(type) {
	case *syntax.Number:
		return s.number(e.Text)
	case *syntax.Name:
		return box{math: s.name(e), binds: bindsAtom}
	case *syntax.Paren:
		return bracketed(s.expr(e.X))
	case *syntax.Abs:
		return s.absolute(e.X)
	case *syntax.If:
		return s.cases(e)
	case *syntax.Call:
		return s.call(e)
	case *syntax.Derivative:
		return box{math: s.name(e.Name) + primes(e.Primes), binds: bindsFactor}
	case *syntax.Factorial:
		operand := s.expr(e.X).atLeast(bindsAtom)
		return box{operand.math + "!", bindsFactor, operand.tall}
	case *syntax.Unary:
		return signed(e, s.expr(e.X))
	case *syntax.Power:
		base := s.expr(e.Base).atLeast(bindsAtom)
		return box{base.math + "^" + s.small(e.Exponent), bindsFactor, base.tall}
	case *syntax.Product:
		return s.product(e.Factors)
	case *syntax.Sum:
		terms := []box{s.expr(e.Terms[0].X).atLeast(bindsSum)}
		for _, term := range e.Terms[1:] {
			sign := map[syntax.Op]string{syntax.Plus: " + ", syntax.Minus: " - "}[term.Op]
			terms = append(terms, box{binds: bindsSum}.then(sign, s.expr(term.X).atLeast(bindsOpen)))
		}
		return joined(terms, "")
	}
	return box{}
}

// small is e as a script, in braces.
func (s setter) small(e syntax.Expr) string {
	s.script = true
	return "{" + s.expr(syntax.Unparen(e)).math + "}"
}

func (s setter) list(all []syntax.Expr) box {
	parts := make([]box, len(all))
	for i, e := range all {
		parts[i] = s.expr(e)
	}
	return joined(parts, ", ")
}

func signed(sign *syntax.Unary, operand box) box {
	return box{binds: bindsSum}.then(map[bool]string{true: "-", false: "+"}[sign.Minus], operand.atLeast(bindsOpen))
}

// product makes a fraction of each run of factors that ends in divisors: a*b/c*d is (ab/c)d.
func (s setter) product(factors []syntax.Operand) box {
	if sign, ok := factors[0].X.(*syntax.Unary); ok {
		return signed(sign, s.product(slices.Concat([]syntax.Operand{{X: sign.X}}, factors[1:])))
	}
	var parts []factor
	for len(factors) > 0 {
		var above, below []syntax.Expr
		for ; len(factors) > 0 && factors[0].Op != syntax.Over; factors = factors[1:] {
			above = append(above, factors[0].X)
		}
		for ; len(factors) > 0 && factors[0].Op == syntax.Over; factors = factors[1:] {
			below = append(below, factors[0].X)
		}
		if below == nil {
			parts = append(parts, s.factors(above)...)
		} else {
			parts = append(parts, factor{box: s.fraction(above, below, parts == nil && len(factors) == 0)})
		}
	}
	return multiplied(parts)
}

// A factor is named if a bracket after it would look like a call.
type factor struct {
	box
	named bool
}

func (s setter) factors(all []syntax.Expr) []factor {
	parts := make([]factor, len(all))
	for i, e := range all {
		name, named := e.(*syntax.Name)
		_, primed := e.(*syntax.Derivative)
		parts[i] = factor{s.expr(e), primed || named && s.name(name) != Name(s.Variable)}
	}
	return parts
}

var (
	startsNumber  = regexp.MustCompile(`^([\d.]|\\t?frac|\\texttt)`)
	startsBracket = regexp.MustCompile(`^(\{\\left|\\Bigl)?\(`)
)

func multiplied(factors []factor) box {
	if len(factors) == 1 {
		return factors[0].box
	}
	parts := make([]box, len(factors))
	for i, f := range factors {
		if parts[i] = f.atLeast(bindsProduct); i == len(factors)-1 {
			parts[i] = f.atLeast(bindsOpen)
		}
		if i == 0 {
			continue
		}
		joint, before, next := " ", parts[i-1].math, parts[i].math
		if startsNumber.MatchString(next) || factors[i-1].named && startsBracket.MatchString(next) {
			joint = ` \cdot `
		} else if strings.HasPrefix(before, `\mathit`) || strings.HasPrefix(next, `\mathit`) || strings.HasPrefix(before, `\sqrt`) {
			joint = `\, `
		}
		parts[i].math = joint + next
	}
	product := joined(parts, "")
	product.binds = min(product.binds, bindsProduct)
	return product
}

// fraction has a slash in a script, and where it is too wide. It is alone if it is all of its product.
func (s setter) fraction(above, below []syntax.Expr, alone bool) box {
	side := func(all []syntax.Expr) box {
		if len(all) == 1 {
			return s.expr(syntax.Unparen(all[0]))
		}
		return multiplied(s.factors(all))
	}
	if len(above) == 1 && len(below) == 1 && s.FromSolver {
		num, _ := above[0].(*syntax.Number)
		if den, _ := below[0].(*syntax.Number); num != nil && den != nil {
			if short := shortened(num.Text, den.Text); short != "" {
				return literal(short)
			}
			s.FromSolver = false // so that neither is shortened alone
		}
	}
	top, bottom := side(above), side(below)
	switch {
	case s.script || top.wide() || bottom.wide():
		slashed := top.atLeast(bindsProduct).then("/", bottom.atLeast(bindsFactor))
		if slashed.binds = bindsProduct; !alone {
			return bracketed(slashed)
		}
		return slashed
	case whole.MatchString(top.math) && whole.MatchString(bottom.math):
		return box{math: `\tfrac{` + top.math + "}{" + bottom.math + "}", binds: bindsFactor}
	}
	return box{`\frac{` + top.math + "}{" + bottom.math + "}", bindsFactor, true}
}

func (s setter) absolute(e syntax.Expr) box {
	return fenced(`\lvert `, s.expr(syntax.Unparen(e)), `\rvert `)
}

const casesStart = `{\begin{cases} `

// cases gives a line to each branch of a chain of ifs.
func (s setter) cases(e *syntax.If) box {
	var math strings.Builder
	rest := syntax.Expr(e)
	for branch, ok := e, true; ok; branch, ok = syntax.Unparen(rest).(*syntax.If) {
		condition := `\text{if }`
		if branch != e {
			condition = `\text{else if }`
		}
		math.WriteString(s.expr(branch.Then).math + " & " + condition + s.claim(branch.Cond).math + ` \\ `)
		rest = branch.Else
	}
	return box{casesStart + math.String() + s.expr(rest).math + ` & \text{otherwise} \end{cases}}`, bindsCases, true}
}
