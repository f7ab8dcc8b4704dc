package latex

import (
	"cmp"
	"slices"
	"strings"

	"github.com/eisf-lang/eisf/internal/lang/syntax"
	"github.com/eisf-lang/eisf/internal/show/words"
)

// A Notation typesets .ei text as it was written. What it gives is for math mode, in
// pdflatex with amsmath and in KaTeX. The zero Notation is for a text in x with no declarations.
type Notation struct {
	// Variable is that of integrals and derivatives. A declaration has its own.
	Variable string
	// Declared, if set, tells the names that hide a built-in.
	Declared func(name string) bool
	// FromSolver says that the text has x for the Variable, and numbers that nobody typed.
	FromSolver bool

	room float64 // in ems, for a part that cannot be broken; 0 for any
}

// Formula is [Notation.Formula] in the zero Notation.
func Formula(text string) (string, bool) { return Notation{}.Formula(text) }

// Formula typesets an expression, a claim, an assertion, a declaration, an interval or
// "NAME in INTERVAL". Any other text comes back in typewriter type, with false.
func (n Notation) Formula(text string) (string, bool) {
	if node := parse(text); node != nil {
		return n.Node(node), true
	}
	return typewriter(text), false
}

func parse(text string) syntax.Node {
	var file *syntax.File
	if a, _ := file.ParseClaim("0 < 1 for " + text); a != nil && len(a.For) == 1 { // first, as `r in (0, 1)` is a product too
		return a.For[0]
	} else if e, _ := file.ParseExpr(text); e != nil {
		return e
	} else if a, _ := file.ParseClaim(text); a != nil {
		return a
	} else if d, _ := file.ParseDefinition(text); d != nil {
		return d
	} else if i, _ := file.ParseInterval(text); i != nil {
		return i
	}
	return nil
}

// maxNesting keeps within TeX's 255 levels of groups, of which a level here takes several.
const maxNesting = 30

// Node typesets an expression, a claim, an interval, a binding, a declaration or an
// assertion. One that is nested too deeply for TeX comes in typewriter type.
func (n Notation) Node(node syntax.Node) string {
	n.Variable = cmp.Or(n.Variable, syntax.DefaultVariable)
	if d, ok := node.(*syntax.Decl); ok {
		n.Variable = d.Variable()
	}
	tooDeep := false
	if math := (setter{Notation: n, tooDeep: &tooDeep}).node(node); !tooDeep && n.fits(math) {
		return math
	}
	return typewriter(cmp.Or(syntax.Spell(node, n.Variable), "..."))
}

func (n Notation) fits(math string) bool {
	return n.room == 0 || widest(slices.Collect(atoms(math))) <= n.room
}

// A setter typesets the nodes at one place in a formula.
type setter struct {
	Notation
	script  bool // in an exponent or a limit, where fractions have a slash
	roots   int  // with an index, around this place
	depth   int
	tooDeep *bool
}

func (s setter) node(node syntax.Node) string {
	switch n := node.(type) {
	case syntax.Expr:
		return s.expr(n).math
	case syntax.Claim:
		return s.claim(n).math
	case *syntax.Interval:
		open, end := map[bool]string{false: "(", true: "["}[n.LoClosed], map[bool]string{false: ")", true: "]"}[n.HiClosed]
		return fenced(open, s.list([]syntax.Expr{n.Lo, n.Hi}), end).math
	case *syntax.Binding:
		return s.name(n.Name) + ` \in ` + s.node(n.In)
	case *syntax.Decl:
		return s.head(n) + " = " + s.node(n.Body)
	case *syntax.Assert:
		math := s.node(n.Claim)
		if n.On != nil {
			math += ` \allowbreak\quad\text{on }` + s.node(n.On)
		}
		lead := ` \allowbreak\quad\text{for }`
		for _, binding := range n.For {
			math, lead = math+lead+s.node(binding), `, \allowbreak\;`
		}
		return math
	}
	return ""
}

func (s setter) head(d *syntax.Decl) string {
	if d.Param == nil {
		return Name(d.Name.Text)
	}
	names := Name(d.Param.Text)
	for _, name := range d.Parameters {
		names += ", " + Name(name.Text)
	}
	return Name(d.Name.Text) + "(" + names + ")"
}

func (s setter) name(n *syntax.Name) string {
	parameter, escaped := strings.CutSuffix(n.Text, words.Escape)
	switch {
	case s.FromSolver && n.Text == syntax.DefaultVariable:
		return Name(s.Variable)
	case s.FromSolver && escaped && parameter != s.Variable && !generatorName.MatchString(Name(parameter)):
		return Name(parameter)
	case n.Text == "inf" && !s.declares(n.Text):
		return `\infty`
	}
	return Name(n.Text)
}

func (s setter) declares(name string) bool { return s.Declared != nil && s.Declared(name) }

var (
	relations   = map[string]string{"<": "<", "<=": `\le`, ">": ">", ">=": `\ge`, "==": "=", "!=": `\ne`}
	connectives = map[syntax.Connective]string{
		syntax.And: ` \allowbreak\text{ and }`, syntax.Or: ` \allowbreak\text{ or }`, syntax.Implies: ` \implies `,
	}
)

func (s setter) claim(c syntax.Claim) (b box) {
	switch c := c.(type) {
	case *syntax.ParenClaim:
		return bracketed(s.claim(c.X))
	case *syntax.Comparison:
		b = s.expr(c.Sides[0])
		for i, op := range c.Ops {
			b = b.then(" "+relations[op.Text]+" ", s.expr(c.Sides[i+1]))
		}
	case *syntax.Compound:
		// Readers know no order between "and" and "or", and take a chain of arrows for a deduction.
		if c.Op == syntax.Implies && len(c.Parts) > 2 {
			rest := &syntax.ParenClaim{X: &syntax.Compound{Op: c.Op, Parts: c.Parts[1:]}}
			if s.depth++; s.depth > maxNesting {
				*s.tooDeep = true
				return b
			}
			return s.claim(c.Parts[0]).then(connectives[c.Op], s.claim(rest))
		}
		parts := make([]box, len(c.Parts))
		for i, part := range c.Parts {
			if _, mixed := part.(*syntax.Compound); mixed && c.Op == syntax.Or {
				part = &syntax.ParenClaim{X: part}
			}
			parts[i] = s.claim(part)
		}
		b = joined(parts, connectives[c.Op])
	}
	return b
}

// How tightly typeset math holds together.
const (
	bindsCases = iota
	bindsSum   // also whatever starts with a sign
	bindsOpen  // a sum sign or the like, which takes in the factors after it
	bindsProduct
	bindsFactor // a fraction, a power or a radical
	bindsAtom
)

// A box is a typeset part of a formula.
type box struct {
	math  string
	binds int
	tall  bool // brackets around it must grow
}

func (b box) then(joint string, next box) box {
	return box{b.math + joint + next.math, min(b.binds, next.binds), b.tall || next.tall}
}

func joined(parts []box, joint string) box {
	all, maths := box{binds: bindsAtom}, make([]string, len(parts))
	for i, part := range parts {
		maths[i], all.binds, all.tall = part.math, min(all.binds, part.binds), all.tall || part.tall
	}
	all.math = strings.Join(maths, joint)
	return all
}

// atLeast brackets b unless it binds so tightly.
func (b box) atLeast(binds int) box {
	if b.binds < binds {
		return bracketed(b)
	}
	return b
}

// maxUnbroken is the widest math, in ems, that goes where no line can break.
const maxUnbroken = 26

func (b box) wide() bool { return len(b.math) > 40*maxUnbroken || width(b.math) > maxUnbroken }

func bracketed(b box) box { return fenced("(", b, ")") }

func fenced(open string, b box, end string) box {
	switch {
	case b.tall && b.wide():
		open, end = `\Bigl`+open, `\Bigr`+end
	case b.tall:
		open, end = `{\left`+open, `\right`+end+"}"
	}
	return box{open + b.math + end, bindsAtom, b.tall}
}
