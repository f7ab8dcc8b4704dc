package latex

import (
	"fmt"
	"strings"
	"sync"

	"github.com/eisf-lang/eisf/internal/lang/syntax"
	"github.com/eisf-lang/eisf/solver"
)

// operators holds the upright name of each built-in function.
var operators = sync.OnceValue(func() map[string]string {
	all := map[string]string{"roots": `\#\operatorname{roots}`}
	for _, builtin := range solver.Builtins() {
		for _, name := range append(builtin.Aliases, builtin.Name) {
			if builtin.Forms != nil {
				all[name] = `\operatorname{` + name + "}"
			}
		}
	}
	for name := range strings.FieldsSeq("exp log ln sin cos tan cot sec csc arcsin arccos arctan sinh cosh tanh coth min max") {
		all[name] = `\` + name
	}
	all["log2"], all["log10"] = `\log_{2}`, `\log_{10}`
	return all
})

func primes(order int) string {
	if order > 3 {
		return fmt.Sprintf("^{(%d)}", order)
	}
	return strings.Repeat("'", order)
}

func (s setter) call(c *syntax.Call) box {
	name := s.name(c.Name)
	if !s.declares(c.Name.Text) {
		if b := s.symbol(c); b.math != "" {
			return b
		} else if operator := operators()[c.Name.Text]; operator != "" {
			name = operator
		}
	}
	return applied(name+primes(c.Primes), s.list(c.Args))
}

func applied(name string, args box) box {
	return box{binds: bindsAtom}.then(name, bracketed(args))
}

// symbol is the call of a built-in that has a sign of its own, or else empty.
func (s setter) symbol(c *syntax.Call) box {
	if c.Primes > 0 {
		return box{}
	}
	args, variable := c.Args, Name(s.Variable)
	switch fmt.Sprint(c.Name.Text, len(args)) {
	case "abs1":
		return s.absolute(args[0])
	case "sqrt1":
		return s.radical(c, "")
	case "cbrt1":
		return s.radical(c, "[3]")
	case "root2":
		return s.radical(c, "["+s.small(args[0])+"]")
	case "int1":
		return s.integral("", args[0])
	case "int2":
		return s.integral("_"+s.small(args[1])+"^{"+variable+"}", args[0])
	case "int3":
		return s.integral("_"+s.small(args[1])+"^"+s.small(args[2]), args[0])
	case "diff1":
		return box{`\frac{d}{d ` + variable + "} " + s.expr(args[0]).atLeast(bindsAtom).math, bindsOpen, true}
	case "subst2":
		return s.substituted(args[0], args[1])
	case "sum4", "product4":
		sign := map[string]string{"sum": `\sum`, "product": `\prod`}[c.Name.Text]
		limits := "_{" + s.expr(args[0]).math + "=" + s.small(args[1]) + "}^" + s.small(args[2])
		return box{sign + limits + " " + s.expr(args[3]).atLeast(bindsOpen).math, bindsOpen, true}
	}
	return box{}
}

// maxRoots bounds the roots with an index within each other, as TeX sets each four times.
const maxRoots = 4

func (s setter) radical(c *syntax.Call, index string) box {
	if index != "" {
		s.roots++
	}
	last := len(c.Args) - 1
	radicand := s.expr(syntax.Unparen(c.Args[last]))
	if !radicand.wide() && (index == "" || s.roots <= maxRoots) {
		return box{`\sqrt` + index + "{" + radicand.math + "}", bindsFactor, radicand.tall}
	} else if last > 0 {
		radicand = box{}.then(index[1:len(index)-1]+", ", radicand)
	}
	return applied(operators()[c.Name.Text], radicand)
}

func (s setter) integral(limits string, integrand syntax.Expr) box {
	body := s.expr(integrand).atLeast(bindsProduct)
	return box{`\int` + limits + " " + body.math + `\,d ` + Name(s.Variable), bindsOpen, true}
}

func (s setter) substituted(u, v syntax.Expr) box {
	if c, ok := u.(*syntax.Call); ok && c.Name.Text == "int" && len(c.Args) == 2 && c.Primes == 0 && !s.declares("int") {
		return s.integral("_"+s.small(c.Args[1])+"^"+s.small(v), c.Args[0])
	}
	body := s.expr(u).atLeast(bindsAtom)
	return box{body.math + `\big|_{` + Name(s.Variable) + "=" + s.small(v) + "}", bindsProduct, body.tall}
}
