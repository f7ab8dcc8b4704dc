package paste

import (
	"slices"
	"strings"

	"github.com/eisf-lang/eisf/internal/lang/syntax"
)

// A local is the index of a sum or a product, or the variable of an integral.
// In .ei the latter is that of the statement, which the integrand therefore cannot use.
type local struct {
	name     string
	integral bool
}

// localName keeps the variable that a row brings apart from the user's names.
func localName(n *node) string {
	if n.native {
		return " " + n.text
	}
	return n.text
}

func (w *writer) isBound(name string) bool {
	return w.params[name] || w.given[name] != nil || slices.ContainsFunc(w.locals, func(l local) bool { return l.name == name })
}

// hides reports whether the name of a built-in would mean something else.
func (w *writer) hides(builtin string) bool {
	return w.kindOf(builtin) > Builtin || w.isBound(builtin) || builtin == w.own || w.folded[strings.ToLower(builtin)] != ""
}

func (w *writer) word(n *node) value {
	inIntegral := false
	for _, l := range slices.Backward(w.locals) {
		switch {
		case l.name != localName(n):
			inIntegral = inIntegral || l.integral
		case l.integral:
			return w.theVariable(n, inIntegral)
		default:
			return value{text: n.text, binds: asAtom, whole: true, varies: true}
		}
	}
	if n.native {
		return w.builtinConstant(n)
	}
	name := w.spelled(n.text)
	switch kind := w.kindOf(name); {
	case w.given[n.text] != nil:
		return w.any(w.given[n.text])
	case name == w.variable:
		if !w.params[name] {
			w.free[name] = n
		}
		return w.theVariable(n, inIntegral)
	case w.params[name]:
		return value{text: name, binds: asAtom, varies: true}
	case kind > Builtin && name != w.own && !w.isProtected(n.text):
		if kind != Constant {
			w.free[syntax.DefaultVariable] = n
			w.theVariable(n, inIntegral)
		}
		return value{text: name, binds: asAtom, varies: kind != Constant}
	}
	if v, ok := w.expand(n, w.rules(n.text)); ok {
		return v
	}
	return w.freeName(n, name)
}

// isProtected reports whether a constant is that of the dialect even in a file that declares its name.
func (w *writer) isProtected(name string) bool {
	return (w.callOpen == "[" || name == `\pi`) && w.isConstant(name)
}

func (w *writer) theVariable(n *node, captured bool) value {
	if captured {
		w.object(n, "an integrand in .ei has one variable, so it cannot also depend on %s", w.quoted(n))
	}
	return value{text: w.variable, binds: asAtom, varies: true}
}

func (w *writer) builtinConstant(n *node) value {
	if n.text == "e" && w.hides("e") {
		return w.any(native(n, "exp", &node{kind: number, text: "1"}))
	} else if w.hides(n.text) {
		w.object(n, "this needs the built-in %s, which is hidden by another of that name", quote(n.text))
	}
	return value{text: n.text, binds: asAtom}
}

// foreignKeywords would be a name, and so a factor or a term, in a dialect that lacks them.
var foreignKeywords = fields("return double float const def function fun end then else not")

// freeName is a name that the user has yet to declare. It must not be one that .ei would give a meaning.
func (w *writer) freeName(n *node, name string) value {
	w.free[name] = n
	switch {
	case name == "E":
		w.object(n, "`E` may be the constant e or a name; write `exp`, or declare `E`")
	case !syntax.IsName(name), w.kindOf(name) == Builtin, IsConstant(n.text), slices.Contains(foreignKeywords, name):
		w.reject(n, "as %s, %s is no constant that .ei can write", w.language, w.quoted(n))
	case name == w.own:
		w.reject(n, "%s is defined by itself", quote(name))
	case w.folded[strings.ToLower(name)] != "":
		w.object(n, "%s is not declared, and .ei would take it for %s", quote(name), quote(w.folded[strings.ToLower(name)]))
	}
	return value{text: name, binds: asAtom, varies: true}
}

// spelled is a name as .ei has it. A Greek letter is spelled out, unless the file has the letter itself.
func (s source) spelled(name string) string {
	if name == slot {
		return syntax.DefaultVariable
	}
	stem, subscript, _ := strings.Cut(name, "_")
	letter, isGreek := greek[strings.Trim(stem, `\[]`)]
	if !isGreek || stem[0] != '\\' {
		return name
	}
	if subscript != "" {
		subscript = "_" + subscript
	}
	plain := strings.Trim(stem, `\[]`) + subscript
	if stem[1] == '[' { // Mathematica's \[Alpha] is the small letter
		plain, letter = strings.ToLower(plain), strings.ToLower(letter)
	}
	if s.kindOf(letter+subscript) > Builtin || s.kindOf(plain) == Builtin && plain != "pi" {
		return letter + subscript
	}
	return plain
}

var greek = func() map[string]string {
	letters := map[string]string{}
	for _, pair := range fields("alpha:α beta:β gamma:γ delta:δ epsilon:ε zeta:ζ eta:η theta:θ iota:ι kappa:κ lambda:λ mu:μ nu:ν xi:ξ pi:π " +
		"rho:ρ sigma:σ tau:τ upsilon:υ phi:φ chi:χ psi:ψ omega:ω") {
		name, letter, _ := strings.Cut(pair, ":")
		letters[name], letters[strings.ToUpper(name[:1])+name[1:]] = letter, strings.ToUpper(letter)
	}
	return letters
}()

// within writes the first argument of a call whose second is a local name.
func (w *writer) within(n *node, integral bool) value {
	name := n.args[1]
	if name.kind != word || !integral && !syntax.IsName(name.text) {
		w.reject(name, "%s stands where a name is needed", w.quoted(name))
	}
	w.locals = append(w.locals, local{localName(name), integral})
	defer func() { w.locals = w.locals[:len(w.locals)-1] }()
	return w.number(n.args[0])
}

// integral writes int(u, t) or int(u, t, a, b).
func (w *writer) integral(n *node) value {
	if len(n.args) == 2 {
		w.needsVariable(n.args[1])
		return applied("int", w.number(n.args[0]))
	}
	return applied("int", w.within(n, true), w.number(n.args[2]), w.number(n.args[3]))
}

// series writes sum(u, k, m, n) or product(u, k, m, n).
func (w *writer) series(n *node) value {
	if n.args[1].text == w.variable {
		w.object(n.args[1], "the index %s is also the variable", w.quoted(n.args[1]))
	}
	parts := []value{{text: n.args[1].text, whole: true}, w.number(n.args[2]), w.number(n.args[3]), w.within(n, false)}
	for _, part := range parts {
		w.inLeansNaturals(n, part)
	}
	return applied(n.text, parts...)
}

// derivative writes diff(u, t).
func (w *writer) derivative(n *node) value {
	w.needsVariable(n.args[1])
	return applied("diff", w.number(n.args[0]))
}

func (w *writer) needsVariable(n *node) {
	if n.kind != word {
		w.reject(n, "%s stands where a name is needed", w.quoted(n))
	} else if w.word(n).text != w.variable {
		w.object(n, "in .ei this would be with respect to the variable %s, and not %s", quote(w.variable), w.quoted(n))
	}
}
