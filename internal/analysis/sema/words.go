package sema

import (
	"regexp"
	"slices"
	"strings"

	"github.com/eisf-lang/eisf/internal/analysis/diag"
	"github.com/eisf-lang/eisf/internal/lang/syntax"
)

// No word of a claim is reserved, so one that is out of place parses as a name.
// Unless it is declared, it is explained here.

var wordHints = map[string]string{
	"and": "`and` stands between two comparisons, as in `x > 0 and x < 1`",
	"or":  "`or` stands between two comparisons, as in `x < 0 or x > 1`",
	"for": "`for` ends an assertion, with a name and an interval, as in `for t in (0, inf)`",
	"on":  "`on` ends an assertion, as in `assert roots(f) == 1 on (0, 5)`; a declaration has no interval, and a command takes one with `--on`",
	"not": "there is no `not`; write the opposite comparison",
}

// wordHint explains a word of a claim that stands as a name, and is "" for any other name.
func (s Scope) wordHint(name string) string {
	word := strings.ToLower(name)
	switch hint := wordHints[word]; {
	case hint == "" || s.Lookup(name).Kind != Unknown:
		return ""
	case word != name && word != "not":
		return "the keyword " + diag.Quote(word) + " is written in lower case"
	default:
		return hint
	}
}

// misplacedWord reports a name that has a [Scope.wordHint].
func (l *lowerer) misplacedWord(name *syntax.Name) diag.Diagnostic {
	d := diag.New(diag.UnknownName, name, "%s", l.scope.wordHint(name.Text))
	switch word := strings.ToLower(name.Text); {
	case word != name.Text && word != "not":
		return d.With(diag.Replace("Write "+diag.Quote(word), name, word))
	case word == "for" && l.assertion != nil:
		return d.With(l.wholeLine(name)...)
	}
	return d
}

var (
	quantifiers = wordSet("all any each every real")
	realLine    = wordSet("R RR ℝ Reals reals")
)

var openInterval = regexp.MustCompile(`\b(on)\s*[(\[][^()\[\]]*,[^()\[\]]*$`)

// explainInterval explains the last bracket of an `on (0, 5]` that is in no assertion, if d is about that.
func (s Scope) explainInterval(text string, d diag.Diagnostic) diag.Diagnostic {
	start := max(0, d.Start-sight)
	if at := openInterval.FindStringSubmatchIndex(text[start:d.Start]); at != nil && s.wordHint("on") != "" && strings.Contains(d.Message, "is closed by") {
		return diag.New(d.Code, syntax.Span{Start: start + at[2], End: d.End}, "%s", s.wordHint("on"))
	}
	return d
}

// wholeLine mends a `for all t` or `for t in R` that ends an assertion.
func (l *lowerer) wholeLine(keyword *syntax.Name) []diag.Fix {
	clause := syntax.Span{Start: keyword.Start, End: l.assertion.End}
	words := strings.Fields(l.source(clause))[1:]
	for len(words) > 1 && quantifiers[words[0]] {
		words = words[1:]
	}
	if len(words) == 3 && words[1] == "in" && realLine[words[2]] {
		words = words[:1]
	}
	if len(words) != 1 || !syntax.IsName(words[0]) {
		return nil
	}
	text := "for " + words[0] + " in (-inf, inf)"
	return []diag.Fix{diag.Replace("Write "+diag.Quote(text), clause, text)}
}

// bindInFor makes an unknown name the variable of an assertion that has no `for`.
func (l *lowerer) bindInFor(name string) []diag.Fix {
	stmt, head := l.assertion, "for "+name+" in "
	if stmt == nil || stmt.For != nil {
		return nil
	}
	gap, text := syntax.Span{Start: stmt.End, End: stmt.End}, head+"(-inf, inf)"
	title := text
	if stmt.On != nil {
		gap, text, title = syntax.Span{Start: stmt.Claim.Range().End, End: stmt.On.Start}, head, head+l.source(stmt.On)
	}
	if strings.Contains(l.source(gap), "#") {
		return nil
	}
	return []diag.Fix{diag.Replace("Write "+diag.Quote(title), gap, " "+text)}
}

// startsWithWord reports whether the first name of a factor has a [Scope.wordHint].
func (l *lowerer) startsWithWord(factor syntax.Expr) bool {
	if call, ok := factor.(*syntax.Call); ok {
		factor = call.Name
	}
	name, ok := factor.(*syntax.Name)
	return ok && l.scope.wordHint(name.Text) != ""
}

// explainDegrees explains the ° that d is about.
func (s Scope) explainDegrees(text string, d diag.Diagnostic) diag.Diagnostic {
	d.Message = "angles are in radians; for degrees, multiply by pi/180"
	angle, spelled := tokenBefore(text, d.Start)
	if !slices.Contains([]syntax.TokenKind{syntax.TokenNumber, syntax.TokenName}, angle.Kind) {
		return d
	}
	radians := spelled + "*" + s.spell("pi") + "/180"
	if before, _ := tokenBefore(text, angle.Start); before.Kind != syntax.TokenOpen || tokensAfter(text, d.End)[0].Kind != syntax.TokenClose {
		radians = "(" + radians + ")"
	}
	edit := s.rewrite(text, syntax.Span{Start: angle.Start, End: d.End}, radians)
	return d.With(diag.Fix{Title: "Write " + diag.Quote(radians), Edits: []syntax.Edit{edit}})
}
