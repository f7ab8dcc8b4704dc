package paste

import (
	"cmp"
	"slices"
	"strings"

	"github.com/eisf-lang/eisf/internal/lang/syntax"
)

// write gives the attempt its reading. The variable depends on the free names, so it may take two goes.
func (a *attempt) write(s statement) {
	doubt := a.doubt
	w := a.writeIn(s, "")
	if variable := w.impliedVariable(s); variable != w.variable {
		a.doubt = doubt
		a.writeIn(s, variable)
	}
	var errs []*syntax.Error
	if r := a.reading; r.Claim {
		_, errs = (*syntax.File)(nil).ParseClaim(r.Body)
	} else {
		_, errs = syntax.ParseExpr(r.Body)
	}
	if errs != nil {
		panic(&Refusal{Span: s.body.Span, Cause: errs[0].Message, Unread: true, Limit: errs[0].Code == syntax.CodeLimit})
	}
}

// impliedVariable is the first parameter. Without one it is x, or else the only free name.
// In a claim with ranges it is x if that occurs, as .ei has it.
func (w *writer) impliedVariable(s statement) string {
	const x = syntax.DefaultVariable
	switch hasRanges := s.quantified || w.names != nil; {
	case hasRanges && (w.params[x] || w.free[x] != nil || strings.HasPrefix(w.intervals, " on ")):
		return x
	case (s.name == nil || w.kindOf(s.name.text) != Own) && len(w.params) == 0 && len(w.free) == 1:
		for name := range w.free {
			return name
		}
	}
	return w.variable
}

// writeIn writes s in a variable. If that is "", it is the first parameter, or x.
func (a *attempt) writeIn(s statement, variable string) *writer {
	w := &writer{
		attempt: a, room: 16*len(a.text) + 1<<14,
		params: map[string]bool{}, free: map[string]*node{}, folded: map[string]string{}, given: map[string]*node{},
	}
	a.written = 0
	r := Reading{Defines: s.defines, Comments: a.comments}
	for i, param := range s.params {
		if i > 0 && param.args != nil {
			w.given[param.text] = param.args[0]
		} else {
			r.Params = append(r.Params, w.declarable(param))
		}
	}
	names := slices.Concat(r.Params, a.names)
	w.variable = cmp.Or(variable, cmp.Or(names...), syntax.DefaultVariable)
	w.folded[strings.ToLower(w.variable)] = w.variable
	for _, name := range names {
		if w.params[name] || w.given[name] != nil {
			w.reject(s.body, "two parameters are named %s", quote(name))
		}
		w.params[name], w.folded[strings.ToLower(name)] = true, name
	}
	if s.name != nil {
		r.Name = w.declarable(s.name)
		w.own = r.Name
	}
	var body value
	switch {
	case s.quantified:
		body = w.forAll(s, r.Params)
	case a.framed():
		body = w.claim(s.body)
	case s.name != nil:
		body = w.number(s.body)
	default:
		body = w.any(s.body)
	}
	if s.name == nil {
		w.inLeansNaturals(s.body, body)
	}
	if r.Body, r.Claim, r.Variable = body.text+a.intervals, body.isClaim(), w.variable; r.Claim {
		r.Params, r.Defines = nil, false
	}
	a.reading = r
	return w
}

func (w *writer) declarable(n *node) string {
	name := w.spelled(n.text)
	if !syntax.IsName(name) {
		w.reject(n, "%s cannot be a name in .ei", w.quoted(n))
	}
	return name
}

// An interval is the range of a name, with its brackets.
type interval struct{ lo, hi string }

// forAll writes a claim for all values of some names. The premises that bound a name by a constant become its interval.
func (w *writer) forAll(s statement, names []string) value {
	body, premises := s.body, s.premises
	if body.isChainOf("=>") {
		last := len(body.args) - 1
		body, premises = body.args[last], slices.Concat(premises, body.args[:last])
	}
	ranges := map[string]*interval{}
	var left []value
	var absorb func(*node)
	absorb = func(n *node) {
		v := w.claim(n)
		if n.isChainOf("∈") {
			n = w.membership(n)
		}
		switch {
		case n.isChainOf("and"):
			for _, part := range n.args {
				absorb(part)
			}
		case n.isComparison() && len(n.ops) > 1:
			for i, op := range n.ops {
				absorb(binary(n.args[i], op, n.args[i+1]))
			}
		case !n.isComparison() || !w.bound(n, ranges):
			left = append(left, v)
		}
	}
	for _, premise := range premises {
		absorb(premise)
	}
	claim := w.claim(body)
	if left != nil {
		claim = joined([]value{joined(left, slices.Repeat([]string{"and"}, len(left)-1)), claim}, []string{"=>"})
	}
	var clauses []string
	for _, name := range names {
		if slices.Contains(fields("i j k m n"), name) && !slices.ContainsFunc(fields(`ℝ \mathbb real Real`), func(sign string) bool { return strings.Contains(w.text, sign) }) {
			w.object(s.body, "%s may stand for whole numbers only; say that it is real, or give it another name", quote(name))
		}
		in := interval{"(-inf", "inf)"}
		if given := ranges[name]; given != nil {
			in = *given
		}
		clauses = append(clauses, name+" in "+in.lo+", "+in.hi)
	}
	switch onlyX := slices.Equal(names, []string{syntax.DefaultVariable}); {
	case onlyX:
		claim.text += " on" + strings.TrimPrefix(clauses[0], "x in")
	case names != nil:
		claim.text += " for " + strings.Join(clauses, ", ")
	}
	return claim
}

// membership is the comparison that `u ∈ set` stands for.
func (w *writer) membership(n *node) *node {
	for _, r := range rulesOf("derived", "In") {
		if h := (holes{}); h.matchAll(r.pattern.args, n.args) {
			return h.fill(r.template, n)[0]
		}
	}
	return n
}

// bound makes a comparison an end of the range of a name, if it can be one.
func (w *writer) bound(n *node, ranges map[string]*interval) bool {
	low, high, op := w.number(n.args[0]), w.number(n.args[1]), n.ops[0]
	if op[0] == '>' {
		low, high = high, low
	} else if op[0] != '<' {
		return false
	}
	name, closed := low.text, len(op)-1
	if !low.varies {
		name = high.text
	}
	if !w.params[name] || low.varies && high.varies {
		return false
	}
	if ranges[name] == nil {
		ranges[name] = &interval{"(-inf", "inf)"}
	}
	switch in := ranges[name]; {
	case low.varies && in.hi == "inf)":
		in.hi = high.text + ")]"[closed:closed+1]
	case high.varies && in.lo == "(-inf":
		in.lo = "(["[closed:closed+1] + low.text
	default:
		return false
	}
	return true
}
