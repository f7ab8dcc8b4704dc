package paste

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/eisf-lang/eisf/internal/lang/syntax"
)

var texPatterns = sync.OnceValue(func() (p struct{ comment, unseen, upright, command, subscript, letters, thousands, prose, hidden *regexp.Regexp }) {
	const environment = `\\(?:begin|end)\{(?:equation|align|aligned|displaymath|gather|math|multline|split)\*?\}`
	p.unseen = anchored(environment + `|\\(?:label|tag)\{[^{}]*\}|\\(?:left|right)\.|\\math(?:op|open|close)\{\}`)
	p.comment = anchored(toLineEnd)
	p.upright = anchored(`(?:\\(?:operatorname\*?|mathrm|mathit|mathop|text|textrm|mbox)\s*\{|\{\\rm\s)\s*(\pL[\pL\d ]*?)[\s.:]*\}|\\(?:mathrm|rm)\s+(\pL)`)
	p.command = anchored(`\$\$?|\{,\}|\\\\\[[\d.]+\w\w\]|\\hspace\{[\w.]+\}|\\left\\\{\s*\\begin\{array\}\{[lcr]{2}\}|\\end\{array\}\s*\\right\.|` +
		`\\(?:begin|end)\{\w+\}|\\mathbb\s*(?:\{R\}|R)|\\(?:left|[bB]igg?l|right|[bB]igg?r)\s*(?:\||\\vert)|\\[a-zA-Z]+|\\.|:=|=>|[<>!=]=`)
	p.subscript = anchored(`_(?:([\pL\d])|\{\s*\\?([\pL\d]+)\s*\}|\\(?:mathrm|text)\{([\pL\d]+)\}|\{\\(?:mathrm|text)\{([\pL\d]+)\}\}|\\([a-zA-Z]+))`)
	p.letters = anchored(`[a-zA-Z]+`)
	p.thousands = anchored(`\\,\d{3}(?:[^\d^!]|$)`)
	p.prose = anchored(`for\s+(?:all|every|any)\b|[a-zA-Z]+`)
	p.hidden = regexp.MustCompile(`sin|cos|tan|cot|sec|csc|exp|log|ln|sqrt|erf|abs|max|min`)
	return p
})

// The commands that part a formula from prose, all that print nothing, and those that print a space.
var (
	texFences = fields(`$ $$ \[ \] \( \)`)
	texUnseen = slices.Concat(texFences, fields(`\! \displaystyle \textstyle \limits \nolimits \nonumber \notag \left \right \mleft \mright \mathop \boxed `+
		`\big \Big \bigg \Bigg \bigl \Bigl \biggl \Biggl \bigr \Bigr \biggr \Biggr`))
	texGaps = append(fields(`\, \; \: \> \quad \qquad \thinspace \enspace`), `\ `)
)

// texSigns maps the commands and characters that are signs.
var texSigns = modules(map[string]string{
	"*": `\cdot \times \ast \centerdot`, "/": `\div`, "<": `\lt`, ">": `\gt`, "<=": `\le \leq \leqslant \leqq`, ">=": `\ge \geq \geqslant \geqq`,
	"!=": `\ne \neq`, ":=": `\coloneqq \triangleq`, "=": `\equiv`, "=>": `\Rightarrow \implies \Longrightarrow ⇒`, "and": `\land \wedge ∧`, "or": `\lor \vee ∨`,
	"(": `\lparen`, ")": `\rparen`, "[": `\lbrack`, "]": `\rbrack`, `\{`: `\lbrace`, `\}`: `\rbrace`, "|": `\vert`,
	`\frac`: `\dfrac \tfrac \cfrac \nicefrac`, `\binom`: `\dbinom \tbinom`, `\in`: "∈", `\forall`: "∀", `\mapsto`: "↦",
	`\begin{cases}`: `\begin{dcases}`, `\end{cases}`: `\end{dcases}`, ":": `\colon`,
})

// texStarts maps the commands that have an argument of no meaning, by how they start.
var texStarts = map[string]string{`\\[`: `\\`, `\hspace{`: `\quad`, `\left\{`: `\begin{cases}`, `\end{array}`: `\end{cases}`, `\mathbb`: "ℝ"}

// texNames maps the commands that are other spellings of a name.
var texNames = map[string]string{
	`\varepsilon`: `\epsilon`, `\vartheta`: `\theta`, `\varphi`: `\phi`, `\varrho`: `\rho`, `\ell`: "l", `\infty`: "∞", "π": `\pi`, "pi": `\pi`,
}

// texWords maps the words of \text that are no names.
var texWords = modules(map[string]string{"if": "if when whenever", "otherwise": "otherwise else", "and": "and", "or": "or", `\forall`: "for forall forevery forany"})

// lexTeX reads the tokens of LaTeX. Each digit is one, and so is each letter that is no part of a known name.
func (c *cursor) lexTeX() {
	p := texPatterns()
	end, gap, apart, runEnd, fences := c.start, false, false, 0, 0
	var runs []syntax.Span
	for at := c.start; at < len(c.text); {
		rest := c.text[at:]
		r, size := utf8.DecodeRuneInString(rest)
		t := token{kind: signToken, text: rest[:size], spaced: at > end, gap: gap, apart: apart}
		command, blank := p.command.FindString(rest), p.unseen.FindString(rest)
		isBar := strings.HasSuffix(command, "|") && command != `\|` || strings.HasSuffix(command, `\vert`) && command != `\vert`
		length := len(cmp.Or(blank, command))
		for start, plain := range texStarts {
			if strings.HasPrefix(command, start) {
				command = plain
			}
		}
		if blank != "" || slices.Contains(texUnseen, command) || slices.Contains(texGaps, command) {
			if slices.Contains(texFences, command) {
				fences++
				apart = apart || fences > 1
			}
			gap, at = gap || slices.Contains(texGaps, command), at+length
			apart = apart || strings.HasSuffix(command, "quad")
			c.notice(certain)
			continue
		} else if r == '%' && t.spaced {
			comment := p.comment.FindString(rest)
			c.remark(comment)
			at += len(comment)
			continue
		} else if isSpace(r) || r == '~' {
			gap, at = gap || r == '~', at+size
			continue
		}
		switch m := p.upright.FindStringSubmatch(rest); {
		case fences > 0 && fences%2 == 0 && p.prose.MatchString(rest):
			size = len(p.prose.FindString(rest))
			t.text = cmp.Or(texWords[strings.Join(fields(rest[:size]), "")], "prose")
		case m != nil:
			t.kind, t.text, size = nameToken, strings.ReplaceAll(m[1]+m[2], " ", ""), len(m[0])
			if sign, ok := texWords[t.text]; ok {
				t.kind, t.text = signToken, sign
			}
		case isBar && (strings.HasPrefix(command, `\right`) || strings.Contains(command, "gr")):
			t.text, size = `\rvert`, len(command)
		case isBar:
			t.text, size = `\lvert`, len(command)
		case strings.HasPrefix(rest, `\log{\left(`): // as SymPy writes its natural logarithm
			t.kind, t.text, size = nameToken, "ln", length
		case command != "":
			t.text, size = command, length
			if name := command[1:]; greek[name] != "" {
				t.kind = nameToken
			} else if r == '\\' && name != "sqrt" && c.isFunction(name) {
				t.kind, t.text = nameToken, name
			}
		case '0' <= r && r <= '9':
			t.kind = numberToken
		case syntax.IsName(t.text) && r != '_':
			t.kind = nameToken
			if at < runEnd {
				break
			}
			if run := p.letters.FindString(rest); c.isFunction(run) || run == "pi" || len(run) > 1 && c.kindOf(run) > Builtin {
				t.text, size = run, len(run)
				if c.kindOf(run) > Builtin && !strings.ContainsFunc(run, func(r rune) bool { return r != 'x' && c.kindOf(string(r)) == Free }) {
					c.object(syntax.Span{Start: at, End: at + size}, "%s may be one name or a product", quote(run))
				}
				if run == "log" { // not LaTeX's, so that of .ei
					t.text = "ln"
				}
			} else if runEnd = at + len(run); len(run) > 1 {
				runs = append(runs, syntax.Span{Start: at, End: runEnd})
			}
		}
		if size > 1 && (r == '\\' || r == '{') {
			c.notice(certain)
		}
		if name, ok := texNames[t.text]; ok {
			t.kind, t.text = nameToken, name
		} else if sign := texSigns[t.text] + plainSigns[t.text]; sign != "" {
			t.text = sign
		} else if t.text == "∞" {
			t.kind = nameToken
		}
		if m := p.subscript.FindStringSubmatch(rest[size:]); m != nil && t.kind == nameToken && !c.isFunction(t.text) {
			if t.text, size = t.text+"_"+strings.Join(m[1:], ""), size+len(m[0]); m[0][1] == '{' {
				c.notice(slight)
			}
		}
		t.Span, at, end, gap, apart = syntax.Span{Start: at, End: at + size}, at+size, at+size, false, false
		c.add(t)
	}
	c.checkRuns(runs)
}

// isFunction reports whether a name is one of the dialect's functions, and no Greek letter.
func (c *cursor) isFunction(name string) bool {
	return !strings.HasPrefix(name, `\`) && slices.ContainsFunc(c.rules(name), rule.isCall)
}

// checkRuns looks at the letters that stand together, and were read as products. Without a command,
// only braces tell of LaTeX, and then each letter must be known.
func (c *cursor) checkRuns(runs []syntax.Span) {
	known := map[string]bool{"e": true, syntax.DefaultVariable: true}
	for i, t := range c.tokens {
		touches := func(left, right token) bool {
			return left.kind == nameToken && right.kind == nameToken && !right.spaced
		}
		known[t.text] = known[t.text] || !touches(c.at(i-1), t) && !touches(t, c.at(i+1))
	}
	raises := strings.Contains(c.text, "^{")
	for _, run := range runs {
		letters := c.text[run.Start:run.End]
		unknown := strings.ContainsFunc(letters, func(r rune) bool { return !known[string(r)] && c.kindOf(string(r)) <= Builtin })
		switch {
		case c.evidence < certain && (unknown || !raises):
			c.evidence = none
			c.reject(run, "this is not LaTeX")
		case texPatterns().hidden.MatchString(letters), unknown && len(letters) > 3:
			c.object(run, "LaTeX reads %s as a product of letters; write a function with `\\`, and a long name in `\\mathrm`", quote(letters))
		}
		c.notice(slight)
	}
}
