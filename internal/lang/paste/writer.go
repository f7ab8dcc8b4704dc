package paste

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/eisf-lang/eisf/internal/lang/syntax"
)

// A writer turns a tree into .ei text.
type writer struct {
	*attempt
	variable string
	params   map[string]bool
	given    map[string]*node  // the parameters that stand for their default values
	own      string            // the name that is being defined
	locals   []local           // of the integrals, sums and products around, outermost first
	free     map[string]*node  // the names that nothing declares
	folded   map[string]string // from lower case, the parameters and the variable
	room     int               // a row may repeat an argument, so the text can double with each call
	depth    int
}

func (w *writer) spend(n *node, size int) {
	if w.room -= size; w.room < 0 {
		w.exceed(n, "written out, this would be too long")
	}
}

func (w *writer) any(n *node) value {
	w.written++
	w.spend(n, 1+len(n.text)+len(n.args))
	defer func() { w.depth-- }()
	if w.depth++; w.depth > 8*syntax.MaxDepth { // a bracket may hold a node of each level
		w.exceed(n, "this is nested more than %d deep", syntax.MaxDepth)
	}
	switch n.kind {
	case number:
		return value{text: strings.TrimSuffix(n.text, "."), binds: asAtom, whole: isWhole(n.text)}
	case quoted:
		return w.numeral(n)
	case word:
		return w.word(n)
	case call:
		return w.call(n)
	case chain:
		return w.chain(n)
	case negated:
		operand := w.number(n.args[0])
		return madeOf("-"+operand.as(asQuotient), asSigned, operand)
	case power:
		return w.power(n)
	}
	w.reject(n, "%s is not a real number", w.quoted(n))
	return value{}
}

func (w *writer) number(n *node) value {
	v := w.any(n)
	if !v.isClaim() {
		return v
	}
	if !w.has(counts) {
		w.reject(n, "%s is a comparison, and not a number", w.quoted(n))
	}
	return value{text: "if(" + v.text + ", 1, 0)", binds: asAtom, whole: true, varies: v.varies}
}

func (w *writer) claim(n *node) value {
	v := w.any(n)
	if !v.isClaim() {
		w.reject(n, "%s stands where a comparison is needed", w.quoted(n))
	}
	return v
}

func (w *writer) numbers(nodes []*node) (values []value) {
	for _, n := range nodes {
		values = append(values, w.number(n))
	}
	return values
}

var numeralPattern = sync.OnceValue(func() *regexp.Regexp { return anchored(`(-?)` + decimal + `(/\d+)?$`) })

// numeral reads the string of mpf('0.25').
func (w *writer) numeral(n *node) value {
	m := numeralPattern().FindStringSubmatch(n.text)
	switch {
	case m == nil || w.language != "Python":
		w.reject(n, "the string %s is not a number", w.quoted(n))
	case m[1] != "":
		return value{text: n.text, binds: asSigned}
	case m[2] != "":
		return value{text: n.text, binds: asQuotient}
	}
	return value{text: n.text, binds: asAtom}
}

func (w *writer) chain(n *node) value {
	if n.ops[0] == "∈" && len(n.ops) == 1 {
		return w.any(native(n, "In", n.args...))
	}
	var operands []value
	var ops []string
	whole := true // so far
	for i, arg := range n.args {
		if arg.neutral {
			continue
		}
		var v value
		if n.isChainOf("and", "or", "=>") {
			v = w.claim(arg)
		} else {
			v = w.number(arg)
		}
		if whole = whole && v.whole; i > 0 {
			op := n.ops[i-1]
			if !n.native {
				op = w.foreignOperator(op, across(n.args[0], arg), whole)
				v.cut = v.cut || w.has(applies) && (op == "/" || op == "-")
			}
			ops = append(ops, op)
		}
		operands = append(operands, v)
	}
	if n.isComparison() && len(ops) > 1 && slices.Contains(ops, "!=") {
		w.object(n, "a chain with \"not equal\", as in %s, has more than one reading", w.quoted(n))
	}
	v := joined(operands, ops)
	if n.isComparison() {
		w.inLeansNaturals(n, v)
		v.whole, v.cut = true, false
	} else if v.isClaim() {
		v.whole = true
	}
	return v
}

// foreignOperator is the sign of .ei for an operator between operands that are all whole, or not.
func (w *writer) foreignOperator(op string, at syntax.Span, whole bool) string {
	switch {
	case op == "xor":
		w.reject(at, "in %s, `^` is an exclusive or, and a power is written %s", w.language, map[bool]string{true: "`pow(a, b)`", false: "`**`"}[w.has(truncates)])
	case op == "//" && !whole, op == "∈":
		w.reject(at, "as %s, %s has no reading", w.language, w.quoted(at))
	case op == "floor":
		w.object(at, "in %s, %s is rounded to a whole number, which .ei cannot write", w.language, w.quoted(at))
	case op == "mod":
		w.object(at, "in %s, %s is a remainder, which .ei cannot write", w.language, w.quoted(at))
	case op == "/" && whole && w.has(truncates):
		w.object(at, "in C, %s divides integers and drops the remainder; for the fraction, write a point as in `1.0/2`", w.quoted(at))
	case op != "//":
		return op
	}
	return "/"
}

// inLeansNaturals objects to arithmetic on whole numbers in a place where nothing makes them real.
func (w *writer) inLeansNaturals(n *node, v value) {
	if v.whole && v.cut {
		w.object(n, "Lean works out %s in the natural numbers, where 1/2 and 1 - 2 are 0; for the reals, write as in `(1/2 : ℝ)`", w.quoted(n))
	}
}

func (w *writer) power(n *node) value {
	base, exponent := w.number(n.args[0]), w.number(n.args[1])
	if !n.native {
		w.inLeansNaturals(n.args[1], exponent)
	}
	if base.text == "exp(1)" && !w.hides("exp") || base.text == "e" && !w.hides("e") && !w.hides("exp") {
		return applied("exp", exponent)
	}
	v := madeOf(base.as(asAtom)+"^"+exponent.as(asAtom), asPower, base, exponent)
	v.whole, v.cut = v.whole && !n.native, base.cut
	return v
}

func (w *writer) call(n *node) value {
	switch kind := w.kindOf(n.text); {
	case n.native:
		return w.nativeCall(n)
	case w.isBound(n.text), n.text == w.own:
		w.reject(n, "%s cannot be called here", quote(n.text))
	case kind == Function && (w.callOpen != "[" || w.rules(n.text) == nil):
		return applied(n.text, w.numbers(n.args)...)
	case kind > Builtin && w.rules(n.text) == nil:
		w.reject(n, "%s is not declared as a function", quote(n.text))
	}
	v, ok := w.expand(n, w.rules(n.text))
	switch {
	case ok:
	case w.rules(n.text) == nil:
		w.reject(n, "%s is no function that .ei can write", quote(n.text))
	default:
		w.written++ // it knows the name, and so comes closer than a dialect that does not
		w.reject(n, "as %s, %s has no reading with these arguments", w.language, w.quoted(n))
	}
	return v
}

// expand writes a name or a call by the first row that fits.
func (w *writer) expand(n *node, rules []rule) (_ value, ok bool) {
	for _, r := range rules {
		h := holes{}
		if r.isCall() != (n.kind == call) || !h.matchAll(r.pattern.args, n.args) {
			continue
		}
		if prefix, _ := splitName(n.text); r.yields && prefix == "" {
			if w.yields = true; r.isCall() && r.refusal == "" && w.evidence < certain {
				w.reject(n, "%s has several meanings, and nothing here says that this is %s", quote(n.text), w.name)
			}
		}
		if r.refusal != "" {
			w.object(n, "%s %s", w.quoted(n), r.refusal)
			return value{text: "0", binds: asAtom}, true
		}
		v := w.any(h.fill(r.template, n)[0])
		_, name := splitName(n.text)
		v.whole = v.whole && slices.Contains(keepWhole, name)
		return v, true
	}
	return value{}, false
}

func (w *writer) nativeCall(n *node) value {
	if v, ok := w.expand(n, rulesOf("derived", n.text)); ok {
		return v
	}
	switch n.text {
	case "real":
		v := w.number(n.args[0])
		v.whole, v.cut = false, false
		return v
	case "whole", "inexact":
		v := w.number(n.args[0])
		if w.inLeansNaturals(n, v); v.whole != (n.text == "whole") {
			w.object(n, "in %s, %s is rounded to a whole number, which .ei cannot write", w.language, w.quoted(n))
		}
		return v
	case "factorial":
		operand := w.number(n.args[0])
		w.inLeansNaturals(n, operand)
		return madeOf(operand.as(asAtom)+"!", asPower, operand)
	case "if":
		return applied("if", w.claim(n.args[0]), w.number(n.args[1]), w.number(n.args[2]))
	case "cases", "In", "Not", "SumOver", "ProductOver":
		w.reject(n, "as %s, %s has no reading", w.language, w.quoted(n))
	}
	if w.hides(n.text) {
		w.object(n, "this needs the built-in %s, which is hidden by another of that name", quote(n.text))
	}
	switch n.text {
	case "int":
		return w.integral(n)
	case "sum", "product":
		return w.series(n)
	case "diff":
		return w.derivative(n)
	}
	return applied(n.text, w.numbers(n.args)...)
}
