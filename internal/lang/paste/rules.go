package paste

import (
	"cmp"
	"embed"
	"io/fs"
	"slices"
	"strings"
	"sync"
	"unicode"
)

// A rule is a row of a table. tables/derived.txt describes the rows.
type rule struct {
	pattern, template *node
	refusal           string
	yields            bool
}

func (r rule) isCall() bool { return r.pattern.kind == call }

// binds reports whether the row has a variable of its own.
func (r rule) binds() bool {
	return r.template != nil && slices.Contains(fields("int sum product diff"), r.template.text) && len(r.pattern.args) > 1
}

//go:embed tables
var tables embed.FS

// libraries holds the rows for each library and name. Those of a name are parsed when it is first met.
var libraries func() map[string]map[string]func() []rule

// The parser of rows is that of code, which looks at rows, so these cannot be set where they are declared.
func init() { libraries, rowDialect = sync.OnceValue(loadLibraries), sync.OnceValue(newRowDialect) }

func loadLibraries() map[string]map[string]func() []rule {
	all := map[string]map[string]func() []rule{}
	for library, byName := range readTables() {
		all[library] = map[string]func() []rule{}
		for name, rows := range byName {
			all[library][name] = sync.OnceValue(func() (rules []rule) {
				for _, row := range rows {
					rules = append(rules, parseRow(row))
				}
				return rules
			})
		}
	}
	return all
}

const arrow = " --> "

// readTables gives the rows, one for each name, by library and name.
func readTables() map[string]map[string][]string {
	all := map[string]map[string][]string{}
	paths, _ := fs.Glob(tables, "tables/*")
	var section []string
	add := func(name, row string) {
		for _, library := range section {
			if all[library] == nil {
				all[library] = map[string][]string{}
			}
			all[library][name] = append(all[library][name], row)
		}
	}
	for _, path := range paths {
		text, _ := tables.ReadFile(path)
		for line := range strings.Lines(string(text)) {
			left, right, isRow := strings.Cut(strings.TrimSpace(line), arrow)
			names, args, _ := strings.Cut(left, "(")
			switch {
			case strings.HasPrefix(left, "#"):
			case strings.HasPrefix(left, "["):
				section = fields(strings.Trim(left, "[]"))
			case isRow:
				for _, name := range fields(names) {
					add(name, strings.TrimSuffix("f("+args, "(")+arrow+right)
				}
			default:
				for _, field := range fields(left) {
					name, ours, _ := strings.Cut(field, ":")
					add(name, "f(u)"+arrow+cmp.Or(ours, name)+"(u)")
				}
			}
		}
	}
	return all
}

// rowDialect is the notation of the tables.
var rowDialect func() *dialect

func newRowDialect() *dialect {
	return dialect{
		operators: operators(map[int]string{implication: "=>", disjunction: "or", conjunction: "and"}),
		powers:    fields("^"), listOpen: "[", lambdas: []string{"lambda PARAMS : BODY"}, features: chains | keywordArgs | generators,
	}.lexes("", `=>`, decimal, dotted)
}

func parseRow(row string) (r rule) {
	parse := func(text string) *node {
		p := parser{cursor: cursor{attempt: &attempt{dialect: rowDialect(), source: source{text: text, kindOf: func(string) Kind { return Constant }}}}}
		p.lex()
		n := p.expression()
		if p.peek().kind != endToken {
			p.unexpected()
		}
		return n
	}
	left, right, _ := strings.Cut(row, arrow)
	r.pattern = parse(left)
	right, r.yields = strings.CutPrefix(right, "? ")
	if cause, refused := strings.CutPrefix(right, "! "); refused {
		r.refusal = cause
	} else {
		r.template = parse(right)
	}
	return r
}

func rulesOf(library, name string) []rule {
	if rules := libraries()[library][name]; rules != nil {
		return rules()
	}
	return nil
}

// module is the library that the prefix of a name such as np.exp stands for.
func (d *dialect) module(name string) (library string, ok bool) {
	prefix, _ := splitName(name)
	library, ok = d.modules[prefix]
	return library, ok
}

func splitName(name string) (prefix, last string) {
	i := strings.LastIndexAny(name, ".:")
	return strings.TrimRight(name[:i+1], ".:"), name[i+1:]
}

// rules lists the rows for a name, in the order in which they are tried.
func (d *dialect) rules(name string) (rules []rule) {
	if library, ok := d.module(name); ok {
		_, last := splitName(name)
		return slices.Concat(rulesOf(library+".", last), rulesOf(library, last))
	}
	for _, library := range d.libraries {
		rules = append(rules, rulesOf(library, name)...)
	}
	return append(rules, rulesOf("everywhere", name)...)
}

// isConstant reports whether a name alone has a value in the dialect.
func (d *dialect) isConstant(name string) bool {
	return slices.ContainsFunc(d.rules(name), func(r rule) bool { return !r.isCall() && r.refusal == "" })
}

// IsConstant reports whether a name, such as M_PI, is a constant in some dialect.
func IsConstant(name string) bool {
	return slices.ContainsFunc(dialects(), func(d *dialect) bool { return d.isConstant(name) })
}

// holes maps the names of a pattern to what they stand for: one node, or any number for `rest`.
type holes map[string][]*node

const rest = "rest"

func isLiteral(n *node) bool { return n.kind != word || unicode.IsUpper(rune(n.text[0])) }

func (h holes) match(pattern, n *node) bool {
	switch {
	case n.kind == keyword:
		return false
	case !isLiteral(pattern):
		if h[pattern.text] == nil {
			h[pattern.text] = []*node{n}
		}
		return h[pattern.text][0] == n || h[pattern.text][0].equal(n)
	}
	_, last := splitName(n.text)
	return pattern.kind == n.kind && (pattern.text == n.text || n.kind != number && pattern.text == last) &&
		slices.Equal(pattern.ops, n.ops) && h.matchAll(pattern.args, n.args)
}

// matchAll gives the named arguments to their formals, and the others to those that are left, in order.
func (h holes) matchAll(formals, args []*node) bool {
	named := map[string]*node{}
	var placed []*node
	for _, arg := range args {
		if arg.kind != keyword {
			placed = append(placed, arg)
		} else if named[arg.text] != nil {
			return false
		} else {
			named[arg.text] = arg.args[0]
		}
	}
	for _, formal := range formals {
		if formal.kind == word && formal.text == rest {
			h[rest], placed = placed, nil
			continue
		}
		arg, pattern := named[formal.text], formal
		if delete(named, formal.text); arg == nil && len(placed) > 0 {
			arg, placed = placed[0], placed[1:]
		}
		if formal.kind == keyword {
			if pattern = formal.args[0]; pattern.kind == number {
				h[formal.text] = []*node{cmp.Or(arg, &node{kind: number, text: pattern.text, neutral: true})}
				continue
			}
		}
		if arg == nil || !h.match(pattern, arg) {
			return false
		}
	}
	return len(named) == 0 && len(placed) == 0
}

// fill is a template with its holes filled. What they hold is shared and not copied.
func (h holes) fill(template, at *node) []*node {
	if held, ok := h[template.text]; ok && template.kind == word {
		return held
	}
	n := &node{Span: at.Span, kind: template.kind, text: template.text, ops: template.ops, native: true}
	for _, arg := range template.args {
		n.args = append(n.args, h.fill(arg, at)...)
	}
	return []*node{n}
}
