package engine

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/eisf-lang/eisf/internal/lang/syntax"
	"github.com/eisf-lang/eisf/solver"
)

// longestInPlace bounds the text of a constant that reads better in place than by a name.
const longestInPlace = 32

// A ShortTower is a tower for people to read: its constants are written in
// place, and the generators that are left are numbered afresh.
type ShortTower struct {
	// Lines define those generators, as in "f1 = exp(x)".
	Lines     []string
	names     map[string]string
	constants map[string]constant
}

// A constant is its base, or the inverse of that.
type constant struct {
	base     string
	inverse  bool
	radicand string // of base, if that is the square root of a whole number
}

// Shorten takes generators in the order of their tower, with all that their definitions name.
// Unless inPlace is set, it only numbers them.
func Shorten(generators []solver.Generator, inPlace bool) ShortTower {
	t := ShortTower{names: map[string]string{}, constants: map[string]constant{}}
	for _, g := range generators {
		definition := t.Write(g.Definition)
		if inPlace && g.Expr().IsConstant() && len(definition) <= longestInPlace {
			t.constants[g.Name] = newConstant(definition)
			continue
		}
		t.names[g.Name] = fmt.Sprint("f", len(t.Lines)+1)
		t.Lines = append(t.Lines, t.names[g.Name]+" = "+definition)
	}
	return t
}

var (
	inverseForm   = regexp.MustCompile(`^inv\((.*)\)$`)
	halfPowerForm = regexp.MustCompile(`^(.*)\^\(-1/2\)$`)
	radicalForm   = regexp.MustCompile(`^sqrt\((\d+)\)$`)
)

// newConstant takes a definition, which is one call, one power or one name.
func newConstant(definition string) (c constant) {
	c.base = definition
	if form := inverseForm.FindStringSubmatch(definition); form != nil && isAtom(definition) {
		c.base, c.inverse = atom(form[1]), true
	} else if form := halfPowerForm.FindStringSubmatch(definition); form != nil && isAtom(form[1]) {
		if c.base, c.inverse = "sqrt("+form[1]+")", true; form[1][0] == '(' {
			c.base = "sqrt" + form[1]
		}
	}
	if form := radicalForm.FindStringSubmatch(c.base); form != nil {
		c.radicand = form[1]
	}
	return c
}

func isAtom(text string) bool {
	switch tree, _ := (*syntax.File)(nil).ParseExpr(text); tree.(type) {
	case *syntax.Name, *syntax.Number, *syntax.Paren, *syntax.Call:
		return true
	}
	return false
}

func atom(text string) string {
	if isAtom(text) {
		return text
	}
	return "(" + text + ")"
}

var (
	generatorName = regexp.MustCompile(`\bf\d+\b`)
	// factor matches a name of the solver's, with a sign before it and a whole power after it.
	factor = regexp.MustCompile(`([*^]?)([\pL\pN\pM_]+)(?:\^(-?\d+))?(\^?)`)
)

// Write puts a text of the solver's, which is in the tower that t was made from, in the terms of t.
func (t ShortTower) Write(text string) string {
	var out strings.Builder
	done := 0
	for _, at := range factor.FindAllStringSubmatchIndex(text, -1) {
		name := text[at[4]:at[5]]
		if renamed := t.names[name]; renamed != "" {
			out.WriteString(text[done:at[4]] + renamed)
			done = at[5]
		} else if c, inPlace := t.constants[name]; inPlace {
			power := 1
			if at[6] >= 0 {
				power, _ = strconv.Atoi(text[at[6]:at[7]])
			}
			inPower := at[8] < at[9] || at[4] > 0 && text[at[4]-1] == '^'
			out.WriteString(text[done:at[0]] + c.write(text[at[2]:at[3]], power, inPower))
			done = at[8]
		}
	}
	return out.String() + text[done:]
}

// write gives a power of c after a sign, which may be "". Within another power it needs to be an atom.
func (c constant) write(sign string, power int, inPower bool) string {
	divides, text := c.inverse != (power < 0), c.base
	power = max(power, -power)
	if c.radicand != "" && power == 2 {
		text = c.radicand
	} else if power > 1 {
		text = fmt.Sprint(atom(text), "^", power)
	}
	if divides && sign == "*" && !inPower {
		return "/" + text
	} else if divides {
		text = "1/" + text
	}
	if inPower {
		text = atom(text)
	}
	return sign + text
}

// needed lists the generators that a text names, with those that their definitions do.
func needed(generators []solver.Generator, text string) (kept []solver.Generator) {
	named := map[string]bool{}
	note := func(text string) {
		for _, name := range generatorName.FindAllString(text, -1) {
			named[name] = true
		}
	}
	note(text)
	for _, g := range slices.Backward(generators) {
		if named[g.Name] {
			kept = append(kept, g)
			note(g.Definition)
		}
	}
	slices.Reverse(kept)
	return kept
}
