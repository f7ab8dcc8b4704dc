package syntax

import (
	"math/rand/v2"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/eisf-lang/eisf/internal/testenv"
)

// A typist writes random valid files in mixed notation. It puts comments and
// line ends into any gap where the rules let a statement go on.
type typist struct {
	*rand.Rand
	text       strings.Builder
	open       int
	unfinished bool
	clutter    int // one gap in this many is filled
}

func (w *typist) pick(choices ...string) string { return choices[w.IntN(len(choices))] }

func (w *typist) token(spelling string, isOperator bool) {
	if w.IntN(w.clutter) == 0 {
		if w.open > 0 || w.unfinished || isOperator {
			w.text.WriteString(w.pick("\n", " # a\n", "\n# b \n\n#c\n\t"))
		}
		w.text.WriteString(w.pick(" ", "\u00a0", "\u200b"))
	}
	w.text.WriteString(spelling)
	w.unfinished = isOperator
}

func (w *typist) bracketed(inside func()) {
	pair := w.pick("()", "[]", "{}")
	w.token(pair[:1], false)
	w.open++
	inside()
	w.token(pair[1:], false)
	w.open--
}

func (w *typist) expr(depth int) {
	inner := func() { w.expr(depth - 1) }
	switch choice := w.IntN(11); {
	case depth == 0 || choice == 0:
		w.token(w.pick("x", "t", "π", "größe", "2", "0.50", "1e−3", "123456789012345", "x²", "2x", "a x", "√x", "0x1.8p-3", "0xA", "2*or"), false)
		w.token(w.pick("*", "·", " + "), true)
		w.token("x", false)
	case choice == 1:
		w.bracketed(inner)
		w.token(w.pick("²", "⁻¹", " x", "(x)"), false)
	case choice == 2:
		w.token(w.pick("exp", "int"), false)
		w.bracketed(func() { inner(); w.token(",", false); inner() })
	case choice == 3:
		w.token(w.pick("-", "−"), true)
		inner()
	case choice == 4:
		w.bracketed(inner)
		w.token(w.pick("^", "**", "/", "÷"), true)
		w.bracketed(inner)
	case choice == 5:
		w.token("|", false)
		w.bracketed(inner)
		w.token("|", false)
	case choice == 6:
		w.token("if", false)
		w.bracketed(func() { w.claim(depth - 1); w.token(",", false); inner(); w.token(",", false); inner() })
	default:
		inner()
		w.token(w.pick("+", "-"), true)
		inner()
	}
}

func (w *typist) claim(depth int) {
	switch choice := w.IntN(4); {
	case depth == 0 || choice == 0:
		w.expr(depth)
		for range 1 + w.IntN(2) {
			w.token(w.pick("<", "≥", "!="), true)
			w.expr(depth)
		}
	case choice == 1:
		w.bracketed(func() { w.claim(depth - 1) })
	default:
		w.claim(depth - 1)
		w.token(w.pick(" and ", " or ", "=>", "⇒", "∧", "∨", "&&", " || "), true)
		w.claim(depth - 1)
	}
}

func (w *typist) decl(name string) {
	w.text.WriteString(name)
	w.token(w.pick("=", ":="), true)
	w.expr(w.IntN(6))
	w.text.WriteString(w.pick("\n", "; ", " # d\n", "\n\n\n# e\n", "\r\n"))
}

func typeFile(seed uint64) string {
	w := &typist{Rand: rand.New(rand.NewPCG(seed, 0))}
	w.clutter = 1 + w.IntN(40)
	for range 3 {
		switch w.IntN(4) {
		case 0:
			w.text.WriteString("sequence f" + w.pick("{", " # f\n{ # g\n", " {\n\n"))
			w.decl("g1")
			w.decl("h1")
			w.text.WriteString("}\n")
		case 1:
			w.text.WriteString("assert ")
			w.claim(w.IntN(4))
			w.text.WriteString(w.pick("", " on (0,∞]", " # h\n on [ # i\n-1 # j\n, 1)"))
			w.text.WriteString(w.pick("\n", " for t∈[0,1]\n", " # m\n for t in (0,1), # n\n a in (1,2)\n"))
		default:
			w.decl(w.pick("f", "f(t)", "f( # k\nt # l\n)"))
		}
	}
	return w.text.String()
}

func TestRandomFiles(t *testing.T) {
	for seed := range uint64(testenv.Cases(1000)) {
		text := typeFile(seed)
		checkParse(t, text, len(text)/2)
		for line := range strings.Lines(strings.ReplaceAll(checkedFormat(t, text), "\r", "")) {
			code, _, _ := strings.Cut(line, " #")
			if code = strings.TrimSpace(code); utf8.RuneCountInString(code) > lineWidth && strings.Contains(code, " + ") {
				t.Fatalf("seed %d: this line could have wrapped: %s", seed, line)
			}
		}
		start, end := int(seed)%len(text), int(seed*seed)%len(text)
		within := Span{min(start, end), max(start, end)}
		checkRangeFormat(t, text, within)
		checkRangeFormat(t, text[:within.Start]+text[within.End:], Span{0, len(text) - within.End + within.Start})
	}
}

// Random runs of tokens are mostly broken, in ways that random bytes seldom reach.
func TestRandomTokens(t *testing.T) {
	parts := strings.Split("f=|g1=|f(t)=|assert |sequence a{|sequence|{|}|}|(|)|[|]|x|x|t|a|e|on| on (0,1)|π|∞|2|0.|.5|1e|_0|,|;|"+
		"+|-|*|/|^|²|⁻|ˣ|√|<|=|==|//|$|#c\n|#\r|\n|\n|\r\n| | |\u200b|\ufeff|\u0301", "|")
	parts = append(parts, "|", "|", " || ", " and ", " or ", "=>", "∧", "if(", "x<1", "x<1", " for ", "t in (0,1)", "∈", "0x1p", "0xa", "xa=")
	random := rand.New(rand.NewPCG(3, 4))
	for range testenv.Cases(10_000) {
		text := parts[random.IntN(5)]
		for range random.IntN(12) {
			text += parts[random.IntN(len(parts))]
		}
		start := random.IntN(len(text))
		if file := checkParse(t, text, start); len(file.Errors) == 0 {
			checkedFormat(t, text)
		}
		checkRangeFormat(t, text, Span{start, start + random.IntN(len(text)-start+1)})
	}
}
