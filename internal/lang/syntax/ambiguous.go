package syntax

import (
	"fmt"
	"regexp"
	"slices"
	"sort"
	"strings"
)

// checkJuxtapositions reports each left-out product sign that people read in
// two ways. Of a run of them, such as 1/2xy, it reports the first.
func (p *parser) checkJuxtapositions(factors []Operand) {
	for i := 1; i < len(factors) && !p.stopped && len(p.errors) < maxStatementErrors; i++ {
		if factors[i].Op != Juxtaposed {
			continue
		}
		if err := p.juxtaposition(factors, i); err != nil {
			p.report(err)
			for i+1 < len(factors) && factors[i+1].Op == Juxtaposed {
				i++
			}
		}
	}
}

// juxtaposition is the fault, if any, in leaving out the sign before factor i.
func (p *parser) juxtaposition(factors []Operand, i int) *Error {
	left, right := factors[i-1].X, factors[i].X
	gap := Span{left.Range().End, right.Range().Start}
	_, afterNumber := lastLeaf(left).(*Number)
	afterNumber = afterNumber && isNumberByte(p.text[gap.Start-1]) // not a superscript
	switch next := p.text[gap.End:]; {
	case afterNumber && (isNumberByte(next[0]) || gap.Start == gap.End && underscoreGroup.MatchString(next)):
		return p.splitDigits(factors[i-1:], p.tightEnd(factors[i-1]))
	case isNumberByte(next[0]):
		readings := [][]Edit{{p.signIn(gap, "*")}}
		if tight := p.tightEnd(factors[i-1]); tight != nil {
			readings = append(readings, bracketed(tight, right, readings[0]))
		}
		if _, raised := unsigned(left).(*Power); !raised {
			readings = append(readings, []Edit{p.signIn(gap, "^")})
		}
		return p.readings(Span{left.Range().Start, right.Range().End}, "a number needs a sign before it", readings...)
	}
	if operand, what := p.openEnd(left); operand != nil && p.touch(left, right) && !p.isRootPair(left, right) {
		end := i
		for end+1 < len(factors) && factors[end+1].Op == Juxtaposed && p.touch(factors[end].X, factors[end+1].X) {
			end++
		}
		return p.groupOrNot(left, operand, gap, factors[end].X, "it is not clear where the "+what+" ends")
	}
	if factors[i-1].Op == Over {
		end := i
		for end+1 < len(factors) && factors[end+1].Op == Juxtaposed {
			end++
		}
		return p.groupOrNot(factors[i-2].X, left, gap, factors[end].X, "it is not clear where the denominator ends")
	}
	return nil
}

// tightEnd is the exponent, radicand or divisor with which a factor ends, or nil.
func (p *parser) tightEnd(factor Operand) Expr {
	if operand, _ := p.openEnd(factor.X); operand != nil || factor.Op != Over {
		return operand
	}
	return factor.X
}

// bracketed is edits, with brackets from first to last around them.
func bracketed(first, last Node, edits []Edit) []Edit {
	return slices.Concat([]Edit{insert(first.Range().Start, "(")}, edits, []Edit{insert(last.Range().End, ")")})
}

var underscoreGroup = regexp.MustCompile(`^_[0-9]`)

func isNumberByte(c byte) bool { return c == '.' || isDigit(rune(c)) }

// touch reports whether nothing can be seen between two nodes.
func (p *parser) touch(left, right Node) bool {
	return visible(p.text[left.Range().End:right.Range().Start]) == ""
}

// lastLeaf is the operand that ends a factor.
func lastLeaf(factor Expr) Expr {
	switch e := factor.(type) {
	case *Unary:
		return lastLeaf(e.X)
	case *Power:
		return lastLeaf(e.Exponent)
	}
	return factor
}

func unsigned(factor Expr) Expr {
	if signed, ok := factor.(*Unary); ok {
		return unsigned(signed.X)
	}
	return factor
}

// openEnd is the exponent or radicand that ends a factor, unless the way it
// was typed shows where it stops: x², e^{x}, √(x).
func (p *parser) openEnd(factor Expr) (operand Expr, what string) {
	switch e := unsigned(factor).(type) {
	case *Power:
		first := firstRune(p.spelling(e.Exponent))
		if _, grouped := e.Exponent.(*Paren); !isSuperscript(first) && (!grouped || first != '{') {
			return e.Exponent, "exponent"
		}
	case *Call:
		if len(e.Args) == 1 && e.Args[0].Range().End == e.End {
			return e.Args[0], "root"
		}
	}
	return nil, ""
}

// isRootPair holds for √2√x, which nobody reads as one root inside another.
func (p *parser) isRootPair(left, right Expr) bool {
	_, isCall := unsigned(left).(*Call)
	return isCall && signs[string(firstRune(p.spelling(right)))].kind == TokenRoot
}

// groupOrNot offers to bracket everything from operand to last, or to end operand at gap.
func (p *parser) groupOrNot(first, operand Expr, gap Span, last Expr, cause string) *Error {
	times, closing := p.signIn(gap, "*"), insert(last.Range().End, ")")
	readings := [][]Edit{bracketed(operand, last, []Edit{times}), {times}}
	if name, ok := operand.(*Name); ok && name.Text != p.variable && gap.Start < gap.End {
		readings = slices.Insert(readings, 0, []Edit{p.signIn(gap, "("), closing}) // it may be x/log x
	}
	return p.readings(Span{first.Range().Start, last.Range().End}, cause, readings...)
}

// checkEndOfRoot reports √x², whose two readings have different domains, and √4!.
func (p *parser) checkEndOfRoot(operand, whole Expr) {
	if p.stopped {
		return
	}
	if radicand, _ := p.openEnd(operand); radicand != nil {
		p.report(p.readings(whole.Range(), "it is not clear where the root ends",
			[]Edit{insert(radicand.Range().Start, "("), insert(whole.Range().End, ")")},
			[]Edit{insert(radicand.Range().Start, "("), insert(radicand.Range().End, ")")}))
	}
}

// signIn puts a sign in the gap between two operands, sparing any comment there.
func (p *parser) signIn(gap Span, sign string) Edit {
	if strings.TrimFunc(p.spelling(gap), isBlank) != "" {
		return insert(gap.Start, sign)
	}
	return Edit{gap, sign}
}

// splitDigits explains the first two factors, which meet between digits: 1 000, 1_000 or 1.2.3.
func (p *parser) splitDigits(factors []Operand, tight Expr) *Error {
	first, second := lastLeaf(factors[0].X).Range(), factors[1].X.Range()
	if p.touch(first, second) && p.text[second.Start] == '.' {
		return syntaxError(Span{first.Start, second.End}, "a number has at most one decimal point, and none in its exponent")
	}
	if p.text[second.Start] == '_' {
		whole := Span{first.Start, second.End}
		return p.readings(whole, "digits cannot be grouped with underscores",
			[]Edit{{whole, strings.ReplaceAll(p.spelling(whole), "_", "")}})
	}
	var joined, multiplied []Edit
	for i := 1; i < len(factors) && factors[i].Op == Juxtaposed && isNumberByte(p.text[factors[i].X.Range().Start]); i++ {
		second = factors[i].X.Range()
		gap := Span{factors[i-1].X.Range().End, second.Start}
		joined, multiplied = append(joined, p.signIn(gap, "")), append(multiplied, p.signIn(gap, "*"))
	}
	whole, readings := Span{first.Start, second.End}, [][]Edit{joined, multiplied}
	if tight != nil {
		whole.Start, readings = min(whole.Start, tight.Range().Start), append(readings, bracketed(tight, second, multiplied))
	}
	if strings.ContainsAny(p.spelling(whole), "\r\n") { // digits on two lines are not one number
		readings = readings[1:]
	}
	return p.readings(whole, "a space stands between digits", readings...)
}

// checkDecimalComma reports a number like 0,5 at the next token, and moves to its last part.
func (p *parser) checkDecimalComma() {
	if err, last := p.decimalCommaAt(p.next); err != nil {
		p.report(err)
		p.next = last
	}
}

// decimalCommaAt explains numbers joined by commas from token i on, if there
// are such, and finds the last of them.
func (s *stream) decimalCommaAt(i int) (err *Error, last int) {
	var dropped []Edit
	thousands := true
	for last = i; s.at(last).Kind == TokenNumber && s.at(last+1).Kind == TokenComma && !s.at(last+1).Spaced &&
		s.at(last+2).Kind == TokenNumber && !s.at(last+2).Spaced; last += 2 {
		dropped = append(dropped, Edit{Span: s.at(last + 1).Span})
		whole, _, _ := strings.Cut(s.spelling(s.at(last+2)), ".")
		thousands = thousands && len(whole) == 3
	}
	if last == i {
		return nil, i
	}
	span := Span{s.at(i).Start, s.at(last).End}
	var readings [][]Edit
	for k, comma := range dropped {
		around := Span{s.at(i + 2*k).Start, s.at(i + 2*k + 2).End}
		if len(readings) < 3 && (len(dropped) == 1 || !thousands) && !strings.Contains(s.spelling(around), ".") {
			readings = append(readings, []Edit{{comma.Span, "."}})
		}
	}
	if thousands {
		readings = append(readings, dropped)
	}
	return s.readings(span, "a comma in a number may be a decimal comma or a separator", readings...), last
}

// DecimalComma explains a call such as exp(0,5), whose extra argument may be
// the decimals of a number. It is nil for a call without such a comma.
func DecimalComma(text string, call *Call) *Error {
	s, _ := newStream(scanner{text: text[:call.End], offset: call.Start}, nil)
	for i := 1; i < len(call.Args); i++ {
		first := sort.Search(len(s.tokens), func(k int) bool { return s.tokens[k].Start >= call.Args[i].Range().Start })
		if err, _ := s.decimalCommaAt(first - 2); err != nil {
			return err
		}
	}
	return nil
}

// readings is the error for an ambiguous span, with a fix for each reading.
func (s *stream) readings(span Span, cause string, readings ...[]Edit) *Error {
	err := &Error{Span: span, Code: CodeAmbiguous}
	var texts []string
	for _, edits := range readings {
		local := make([]Edit, len(edits))
		for i, edit := range edits {
			local[i] = Edit{Span{edit.Start - span.Start, edit.End - span.Start}, edit.Text}
		}
		text := excerpt(Apply(s.spelling(span), local))
		texts = append(texts, "`"+text+"`")
		err.Fixes = append(err.Fixes, Fix{"Write " + text, edits})
	}
	err.Message = fmt.Sprintf("%s is ambiguous: %s", quote(s.spelling(span)), cause)
	if len(texts) > 0 {
		err.Message += "; write " + strings.Join(texts, " or ")
	}
	return err
}
