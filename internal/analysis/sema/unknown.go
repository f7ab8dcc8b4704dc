package sema

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/eisf-lang/eisf/internal/analysis/diag"
	"github.com/eisf-lang/eisf/internal/lang/syntax"
)

// unknown reports a name that refers to nothing. The call is nil if it has no arguments.
func (l *lowerer) unknown(name *syntax.Name, call *syntax.Call) Value {
	l.volatile = true // the nearest name may be any in the file
	if l.silenced(diag.Error) {
		return Value{}
	}
	if name.Text == ambiguousLi {
		return l.fail(l.whichLi(name, call))
	}
	if f, ok := foreigners[strings.ToLower(name.Text)]; ok && (call != nil || !f.letter) {
		return l.fail(l.foreign(name, call, f))
	}
	if letter, _ := rowName(name.Text); letter != 0 && l.scope.Block != nil {
		return l.fail(diag.New(diag.UnknownName, name, "the block has no row %s", diag.Quote(name.Text)))
	}
	d := diag.New(diag.UnknownName, name, "unknown name %s", diag.Quote(name.Text))
	if meant := l.meant(name.Text, call != nil); meant != "" {
		d.Message += "; did you mean " + diag.Quote(meant) + "?"
		return l.fail(d.With(diag.Replace("Write "+diag.Quote(meant), name, meant)))
	}
	if variable := l.scope.Variable; call == nil && utf8.RuneCountInString(name.Text) == 1 {
		d.Message += "; the variable here is " + diag.Quote(variable)
		// Once is enough, and the search for the variable takes as long as the statement is.
		if owner := l.decl; l.errors == 0 && owner != nil && owner.RowOf == nil && owner.Param == nil && findName(owner.Body, variable) == nil {
			head := owner.Name.Text + "(" + name.Text + ")"
			d = d.With(diag.Insert("Declare "+diag.Quote(head), owner.Name.End, "("+name.Text+")"))
		}
		d = d.With(diag.Replace("Write "+diag.Quote(variable), name, variable))
	}
	return l.fail(d)
}

func (l *lowerer) whichLi(name *syntax.Name, call *syntax.Call) diag.Diagnostic {
	d := diag.New(diag.Ambiguous, name, "`Li` can mean li(u), the offset li(u) - li(2), or a polylogarithm")
	li, polylog, dilog := l.scope.spell("li"), l.scope.spell("polylog"), l.scope.spell("dilog")
	if call != nil && len(call.Args) == 2 {
		return d.With(diag.Replace("The polylogarithm: write "+diag.Quote(polylog), name, polylog))
	}
	d = d.With(diag.Replace("The integral from 0: write "+diag.Quote(li), name, li))
	if call != nil && len(call.Args) == 1 {
		offset := fmt.Sprintf("(%s(%s) - %s(2))", li, l.source(call.Args[0]), li)
		d = d.With(diag.Replace("The integral from 2: write "+diag.Quote(offset), call, offset))
	}
	return d.With(diag.Replace("The dilogarithm: write "+diag.Quote(dilog), name, dilog))
}

func (l *lowerer) foreign(name *syntax.Name, call *syntax.Call, f foreign) diag.Diagnostic {
	d := diag.New(diag.NotExpInt, name, "%s is not Exp-Int: %s", diag.Quote(name.Text), f.why)
	if f.why == "" {
		d = diag.New(diag.UnknownName, name, "%s is not built in; write %s", diag.Quote(name.Text),
			diag.Quote(fmt.Sprintf(f.rewrite, []any{"u", "v"}[:f.arity]...)))
	}
	if f.rewrite == "" || call == nil || len(call.Args) != f.arity {
		return d
	}
	var args []any
	for _, arg := range call.Args {
		args = append(args, l.source(arg))
	}
	text := fmt.Sprintf(l.scope.Respell(f.rewrite), args...)
	return d.With(diag.Replace("Write "+diag.Quote(text), call, text))
}

// synonyms maps what other systems call something to its name here.
var synonyms = map[string]string{
	"oo": infinityWord, "infty": infinityWord, "infinity": infinityWord,
	"integral": "int", "integrate": "int", "logintegral": "li", "expi": "Ei", "expintegralei": "Ei",
	"li2": "dilog", "gudermannian": "gd", "dawsn": "dawson", "expit": "sigmoid",
}

// meant is what was likely meant by an unknown name, or "".
func (l *lowerer) meant(name string, called bool) string {
	if len(name) > longestGuessed {
		return ""
	}
	if synonym, ok := synonyms[strings.ToLower(name)]; ok {
		return synonym
	}
	near := newNearest(name)
	l.offerDecls(near, l.file.Decls, l.decl)
	// ax is more likely a*x than a slip for a.
	if parts := l.split(name, called); parts != "" && (near.distance > 1 || strings.Contains(name, near.best)) {
		return parts
	}
	near.offer(l.scope.Variable)
	for _, builtin := range spellings {
		if called == (len(builtin.builtin.Forms) > 0) {
			near.offer(builtin.name)
		}
	}
	return near.best
}

// offerDecls offers the names of decls, other than except. A file has a fixed
// number of comparisons, or many unknown names would take quadratic time.
func (a *analyzer) offerDecls(near *nearest, decls []*Decl, except *Decl) {
	const maxComparisons = 100_000
	if a.comparisons > maxComparisons {
		return
	}
	a.comparisons += len(decls)
	for _, d := range decls {
		if d != except {
			near.offer(d.Name.Text)
		}
	}
}

// split reads a name as two run together: xexp as x*exp, and logx as log(x).
func (l *lowerer) split(name string, called bool) string {
	for i := len(name) - 1; i > 0; i-- {
		left, right := l.scope.Lookup(name[:i]), l.scope.Lookup(name[i:])
		known := func(ref Ref, text string) bool { return ref.Spelling == text && ref.Kind != Keyword }
		isNumber := strings.Trim(name[i:], "0123456789") == ""
		switch {
		case !known(left, name[:i]):
		case !left.isFunction() && known(right, name[i:]) && called == right.isFunction():
			return name[:i] + "*" + name[i:]
		case left.Kind == Builtin && left.isFunction() && !called && (isNumber || known(right, name[i:]) && !right.isFunction()):
			return name[:i] + "(" + name[i:] + ")"
		}
	}
	return ""
}
