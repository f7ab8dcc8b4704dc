// Package paste translates a formula from another notation into .ei text.
//
// Nobody names the notation, so the text is read in every dialect. One that does not
// take the text drops out. The others must all have a reading, and the same one.
// Nothing is run, and like package syntax this one knows no mathematics: what a name
// means is a row in the folder tables.
package paste

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/eisf-lang/eisf/internal/lang/syntax"
)

// A Kind is what a name stands for in the file that the text is meant for.
type Kind uint8

// The kinds of name. Those after Builtin are declared.
const (
	Free     Kind = iota
	Builtin       // in any letter case
	Constant      // without a variable
	Varying       // an expression in x
	Function      // with a variable of its own
	Own           // by the text itself, which is a statement of the file
)

// A Reading is what a pasted text says. Its texts parse as .ei, but may have unknown names.
type Reading struct {
	Dialect string // "Python", "C or Julia", or "code"
	// Name is that before the = of a definition, if there is one. `y = 2` has one, yet may be an equation.
	Name   string
	Params []string // of a definition or an unnamed function
	Body   string   // an expression, or a claim with its intervals
	Claim  bool
	// Defines is true if the text cannot be an equation, as with `def` or `:=`.
	Defines bool
	// Variable is the name that Body is written in.
	Variable string
	Comments []string // without their signs
}

// String is the reading as a definition, if it has a name, and otherwise its body.
func (r Reading) String() string {
	if r.Name == "" {
		return r.Body
	}
	return r.Head(r.Name) + " = " + r.Body
}

// Head is what stands before the = if the reading is declared under that name.
func (r Reading) Head(name string) string {
	switch {
	case r.Params != nil:
		return name + "(" + strings.Join(r.Params, ", ") + ")"
	case r.Variable != syntax.DefaultVariable:
		return name + "(" + r.Variable + ")"
	}
	return name
}

// Statement is the reading as a line of a file, in which it gets that name if it needs one.
func (r Reading) Statement(name string) string {
	if !r.Claim {
		return r.Head(cmp.Or(r.Name, name)) + " = " + r.Body
	}
	claim, on, hasOn := strings.Cut(r.Body, " on ")
	switch {
	case r.Variable == syntax.DefaultVariable, strings.Contains(r.Body, " for "):
		return "assert " + r.Body
	case !hasOn:
		on = "(-inf, inf)"
	}
	return "assert " + claim + " for " + r.Variable + " in " + on
}

// A Refusal says why a text in another notation has no reading.
type Refusal struct {
	syntax.Span
	Cause    string
	Readings []Reading // those that differ, if that is the cause
	// Unread is true if no dialect takes the text, and Unfinished if more lines may change that.
	Unread, Unfinished bool
	Limit              bool
	// Sure is true if more than a name says that the text is not .ei.
	Sure bool
}

// Read translates a text that is not valid .ei. Both results are nil if nothing in the
// text is of another notation, so that it is more likely .ei with a fault.
//
// A claim may stand between the `assert` and the `on` or `for` of .ei.
func Read(text string, kindOf func(name string) Kind) (*Reading, *Refusal) {
	if len(text) > syntax.MaxBytes {
		return nil, nil
	}
	src := frame(text, kindOf)
	var taken, unread []*attempt
	for _, d := range dialects() {
		switch a := try(d, src); {
		case a.evidence == none:
		case a.mismatch != nil:
			unread = append(unread, a)
		default:
			taken = append(taken, a)
		}
	}
	if taken == nil && unread == nil {
		return nil, nil
	} else if taken == nil {
		closest := slices.MaxFunc(unread, compareProgress)
		closest.mismatch.Sure = closest.evidence == certain
		return nil, closest.mismatch
	}
	if slices.ContainsFunc(taken, func(a *attempt) bool { return !a.yields }) {
		taken = slices.DeleteFunc(taken, func(a *attempt) bool { return a.yields })
	}
	return agree(taken, syntax.Span{End: len(text)})
}

func compareProgress(a, b *attempt) int {
	return cmp.Or(cmp.Compare(a.reached, b.reached), cmp.Compare(a.written, b.written), cmp.Compare(a.evidence, b.evidence))
}

// agree is the one reading of the dialects that take a text.
func agree(taken []*attempt, whole syntax.Span) (*Reading, *Refusal) {
	var readings []Reading
	var speakers [][]string
	for _, a := range taken {
		if a.doubt != nil {
			a.doubt.Sure = a.evidence == certain
			return nil, a.doubt
		}
		i := slices.IndexFunc(readings, func(r Reading) bool {
			return r.Head(r.Name) == a.reading.Head(a.reading.Name) && r.Body == a.reading.Body
		})
		if i < 0 {
			i, readings, speakers = len(readings), append(readings, a.reading), append(speakers, nil)
		}
		speakers[i] = append(speakers[i], a.name)
	}
	if len(readings) == 1 {
		for i, a := range taken {
			speakers[0][i] = a.language
		}
		if languages := slices.Compact(speakers[0]); len(languages) <= 2 {
			readings[0].Dialect = strings.Join(languages, " or ")
		} else {
			readings[0].Dialect = "code"
		}
		return &readings[0], nil
	}
	var parts []string
	for i, r := range readings {
		readings[i].Dialect = speakers[i][0]
		parts = append(parts, quote(r.Body)+" in "+strings.Join(speakers[i], ", "))
	}
	return nil, &Refusal{Span: whole, Cause: "this is " + strings.Join(parts, "; but "), Readings: readings}
}

// A source is a text without the .ei that stands around it.
type source struct {
	text      string
	start     int // after any prompt or `assert`
	asserted  bool
	intervals string   // the `on` and `for` that were cut from its end
	names     []string // those of that `for`
	kindOf    func(string) Kind
}

var framePatterns = sync.OnceValue(func() [2]*regexp.Regexp {
	return [2]*regexp.Regexp{regexp.MustCompile(`^\s*(?:(assert)\s|>>>?|julia>|(?:In|Out)\[\d+\]:?=|\(%[io]\d+\))`), regexp.MustCompile(`\s(on|for\s+\S+\s+in)\s*[(\[]`)}
})

func frame(text string, kindOf func(string) Kind) source {
	src := source{text: text, kindOf: kindOf}
	if m := framePatterns()[0].FindStringSubmatch(text); m != nil {
		src.start, src.asserted = len(m[0]), m[1] != ""
	}
	if at := framePatterns()[1].FindStringIndex(text); at != nil && at[0] >= src.start {
		const claim = "0 < 1"
		if tree, _ := (*syntax.File)(nil).ParseClaim(claim + text[at[0]:]); tree != nil {
			src.text, src.intervals = text[:at[0]], strings.TrimPrefix(syntax.Spell(tree, syntax.DefaultVariable), claim)
			for _, binding := range tree.For {
				src.names = append(src.names, binding.Name.Text)
			}
		}
	}
	return src
}

// framed reports whether the text must be a claim.
func (s source) framed() bool { return s.asserted || s.intervals != "" }

// quote is a text as a message shows it.
func quote(text string) string {
	const most = 80
	if len(text) > most {
		text = strings.ToValidUTF8(text[:most], "") + "…"
	}
	blank := func(r rune) bool { return r == ' ' || !unicode.IsPrint(r) }
	return "`" + strings.Join(strings.FieldsFunc(strings.ToValidUTF8(text, "?"), blank), " ") + "`"
}
