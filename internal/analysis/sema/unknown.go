package sema

import (
	"cmp"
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
	if l.scope.wordHint(name.Text) != "" {
		return l.fail(l.misplacedWord(name))
	}
	if f, ok := foreigners[strings.ToLower(name.Text)]; ok && (call != nil || !f.letter) {
		return l.fail(l.foreign(name, call, f))
	}
	if letter, _ := rowName(name.Text); letter != 0 && l.scope.Block != nil {
		return l.fail(diag.New(diag.UnknownName, name, "the block has no row %s", diag.Quote(name.Text)))
	}
	d := diag.New(diag.UnknownName, name, "unknown name %s", diag.Quote(name.Text))
	if call == nil {
		if d, ok := l.differential(d, name); ok {
			_, products := l.split(name, nil)
			return l.fail(d.With(products...))
		}
	}
	if meant, fixes := l.meant(name, call); meant != "" {
		d.Message += "; did you mean " + diag.Quote(meant) + "?"
		return l.fail(d.With(fixes...))
	}
	if call == nil && utf8.RuneCountInString(name.Text) == 1 {
		d = l.unknownLetter(d, name)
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
		d = d.With(l.replace("The integral from 2: write "+diag.Quote(offset), call, offset)...)
	}
	return d.With(diag.Replace("The dilogarithm: write "+diag.Quote(dilog), name, dilog))
}

func (l *lowerer) foreign(name *syntax.Name, call *syntax.Call, f foreign) diag.Diagnostic {
	d := diag.New(diag.NotExpInt, name, "%s is not built in, and is not Exp-Int: %s", diag.Quote(name.Text), f.why)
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
	return d.With(l.write(call, text)...)
}

// synonyms maps what other systems call something to its name here.
var synonyms = map[string]string{
	"oo": infinityWord, "infty": infinityWord, "infinity": infinityWord,
	"derivative": "diff", "solve": "solution", "prod": "product", "summation": "sum",
	"integral": "int", "integrate": "int", "logintegral": "li", "expi": "Ei", "expintegralei": "Ei",
	"li2": "dilog", "gudermannian": "gd", "dawsn": "dawson", "expit": "sigmoid",
	"sgn": "sign", "signum": "sign", "fabs": "abs", "cosec": "csc", "tg": "tan", "ctg": "cot", "cotan": "cot", "arctg": "atan",
}

// meant is what was likely meant by an unknown name, or "", and the ways to write that.
func (l *lowerer) meant(name *syntax.Name, call *syntax.Call) (string, []diag.Fix) {
	if len(name.Text) > longestGuessed {
		return "", nil
	}
	if synonym, ok := synonyms[strings.ToLower(name.Text)]; ok {
		synonym = l.scope.spell(synonym)
		return synonym, l.write(name, synonym)
	}
	near := newNearest(name.Text)
	l.offerDecls(near, l.file.Decls, l.decl)
	// ax is more likely a*x than a slip for a.
	if parts, fixes := l.split(name, call); parts != "" && (near.distance > 1 || strings.Contains(name.Text, near.best)) {
		return parts, fixes
	}
	if call == nil { // x(u) is a product, and would be two operands
		near.offer(l.scope.Variable)
	}
	for _, builtin := range spellings {
		if (call != nil) == (len(builtin.builtin.Forms) > 0) && !l.scope.hides(builtin.name) {
			near.offer(builtin.name)
		}
	}
	if near.best == "" || dropsFactor(name.Text, near.best) {
		return "", nil
	}
	return near.best, l.write(name, near.best)
}

// dropsFactor reports whether name may be the product of guess and a constant
// that is not declared, as kT, x2 and Aexp may. A doubled letter is a slip.
func dropsFactor(name, guess string) bool {
	name, guess = strings.ToLower(name), strings.ToLower(guess)
	if extra, ok := strings.CutSuffix(name, guess); ok {
		return !strings.HasPrefix(guess, extra)
	}
	extra, ok := strings.CutPrefix(name, guess)
	return ok && utf8.RuneCountInString(guess) <= 2 && !strings.HasSuffix(guess, extra)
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

// split reads a name as two run together: xexp as x*exp, and logx as log(x). It
// gives the likeliest way, and the fixes for all.
func (l *lowerer) split(at *syntax.Name, call *syntax.Call) (first string, fixes []diag.Fix) {
	name := at.Text
	if name != l.source(at) || len(name) > longestGuessed { // its parts have no offsets
		return "", nil
	}
	for i := len(name) - 1; i > 0; i-- {
		left, right := l.scope.Lookup(name[:i]), l.scope.Lookup(name[i:])
		known := func(ref Ref, text string) bool { return ref.Spelling == text && ref.Kind != Keyword }
		isNumber := strings.Trim(name[i:], "0123456789") == ""
		isFactor := known(right, name[i:]) && !right.isFunction()
		product, cut := name[:i]+"*"+name[i:], at.Start+i
		switch {
		case !known(left, name[:i]):
		case !left.isFunction() && known(right, name[i:]) && (call != nil) == right.isFunction():
			first, fixes = cmp.Or(first, product), append(fixes, l.multiply(cut)...)
		case !left.isFunction() && isFactor && len(call.Args) == 1:
			first, fixes = cmp.Or(first, product), append(fixes, l.multiply(cut, at.End)...)
		case left.Kind == Builtin && left.isFunction() && call == nil && (isNumber || isFactor):
			first = cmp.Or(first, name[:i]+"("+name[i:]+")")
			fixes = append(fixes, l.scope.bracketings(l.text, syntax.Span{Start: at.Start, End: cut}, syntax.Span{Start: cut, End: at.End})...)
		}
	}
	return first, fixes
}
