package expr

import (
	"math/big"
	"strconv"
	"strings"
)

// How tightly a piece of text binds.
const (
	bindsOr = iota
	bindsAnd
	bindsSum
	bindsProduct
	bindsPower
	bindsAtom
)

// Text writes n as .ei text with the same meaning. A shared graph can have text
// of exponential length, so the second result is false, and the text is cut,
// past limit bytes.
func Text(n *Node, limit int) (string, bool) {
	if n.Depth > MaxDepth {
		return "…", false
	}
	p := printer{limit: limit}
	p.node(n, bindsOr)
	if p.Len() > limit {
		return p.String()[:limit] + "…", false
	}
	return p.String(), true
}

// String is [Text], cut at a length that suits a message.
func (n *Node) String() string {
	text, _ := Text(n, 200)
	return text
}

type printer struct {
	strings.Builder
	limit int
}

func binding(n *Node) int {
	switch {
	case n.Op == OpAny:
		return bindsOr
	case n.Op == OpAll, n.Op == OpCompare:
		return bindsAnd
	case n.Op == OpSum:
		return bindsSum
	case n.Op == OpProduct, n.Op == OpInv, n.Op == OpNumber && (n.Value.Sign() < 0 || !n.Value.IsInt()):
		return bindsProduct
	case n.Op == OpPow, n.Op == OpRealPow:
		return bindsPower
	}
	return bindsAtom
}

func (p *printer) node(n *Node, context int) {
	if p.Len() > p.limit {
		return
	}
	if binding(n) < context {
		p.call("", n)
		return
	}
	switch n.Op {
	case OpX:
		p.WriteString("x")
	case OpPi:
		p.WriteString("pi")
	case OpParameter:
		p.WriteString(n.Parameters[0])
	case OpNumber:
		p.WriteString(n.Value.RatString())
	case OpSum:
		p.sum(n.Args)
	case OpProduct, OpInv:
		p.product(factorsOf(n))
	case OpPow:
		p.node(n.Args[0], bindsAtom)
		p.WriteString("^" + strconv.Itoa(n.N))
	case OpRealPow:
		p.realPower(n.Args[0], n.Args[1])
	case OpExp:
		p.call("exp", n.Args[0])
	case OpIntegral:
		p.integral(n)
	case OpCall:
		var args []*Node
		for _, param := range n.Params {
			args = append(args, Number(param))
		}
		p.call(n.Fn.Name, append(args, n.Args[0])...)
	case OpConstant:
		p.constant(n.Constant)
	case OpExtreme:
		p.call(map[int]string{-1: "min", 1: "max"}[n.N], n.Args[1:]...)
	case OpIf:
		p.call("if", n.Args...)
	default:
		p.claim(n)
	}
}

func (p *printer) constant(c *Constant) {
	if c.Kind == Solution && c.Lo == nil && c.Hi == nil {
		p.call(c.Kind, c.Of)
		return
	}
	p.WriteString(c.Kind + "(")
	p.node(c.Of, bindsSum)
	for i, end := range []*Node{c.Lo, c.Hi} {
		if p.WriteString(", "); end == nil {
			p.WriteString([]string{"-inf", "inf"}[i])
		} else {
			p.node(end, bindsSum)
		}
	}
	p.WriteString(")")
}

func (p *printer) claim(n *Node) {
	operands, joint, context := n.Args, map[Op]string{OpAll: "and", OpAny: "or"}[n.Op], bindsAnd
	for symbol, signs := range Relations {
		if n.Op == OpCompare && signs == n.Allowed() {
			operands, joint, context = n.Args[1:], symbol, bindsSum
		}
	}
	for i, operand := range operands {
		if i > 0 {
			p.WriteString(" " + joint + " ")
		}
		p.node(operand, context)
	}
}

func (p *printer) call(name string, args ...*Node) {
	p.WriteString(name + "(")
	for i, arg := range args {
		if i > 0 {
			p.WriteString(", ")
		}
		p.node(arg, bindsOr)
	}
	p.WriteString(")")
}

func factorsOf(n *Node) []*Node {
	if n.Op == OpProduct {
		return n.Args
	}
	return []*Node{n}
}

func isNegative(n *Node) bool {
	first := factorsOf(n)[0]
	return first.Op == OpNumber && first.Value.Sign() < 0
}

func (p *printer) sum(terms []*Node) {
	if len(terms) == 2 && isNegative(terms[0]) && !isNegative(terms[1]) {
		terms = []*Node{terms[1], terms[0]} // 1 - x reads better than -x + 1
	}
	p.node(terms[0], bindsSum)
	for _, term := range terms[1:] {
		if !isNegative(term) {
			p.WriteString(" + ")
			p.node(term, bindsProduct)
			continue
		}
		p.WriteString(" - ")
		factors := factorsOf(term)
		size := Number(new(big.Rat).Neg(factors[0].Value))
		p.product(append([]*Node{size}, factors[1:]...))
	}
}

func (p *printer) product(factors []*Node) {
	if first := factors[0]; len(factors) == 2 && factors[1].Op == OpPi && first.Op == OpNumber && !first.Value.IsInt() {
		p.product([]*Node{Number(new(big.Rat).SetInt(first.Value.Num())), Pi}) // as angles are written: 2*pi/3
		p.WriteString("/" + first.Value.Denom().String())
		return
	}
	if first := factors[0]; len(factors) == 2 && factors[1].ID == Inv(Pi).ID && first.Op == OpNumber && !first.Value.IsInt() {
		p.WriteString(first.Value.Num().String() + "/(" + first.Value.Denom().String() + "*pi)")
		return
	}
	if first := factors[0]; len(factors) > 1 && (first.Is(1) || first.Is(-1)) {
		if first.Is(-1) {
			p.WriteString("-")
		}
		factors = factors[1:]
	}
	for i, factor := range factors {
		switch {
		case factor.Op == OpInv:
			if i == 0 {
				p.WriteString("1")
			}
			p.WriteString("/")
			p.node(factor.Args[0], bindsPower)
		case i == 0:
			p.node(factor, bindsProduct)
		default:
			p.WriteString("*")
			if factor.Op == OpProduct && !isNegative(factor) {
				p.node(factor, bindsProduct)
			} else {
				p.node(factor, bindsPower)
			}
		}
	}
}

func (p *printer) realPower(a, b *Node) {
	switch {
	case b.Op != OpNumber || !b.Value.IsInt():
		p.node(a, bindsAtom)
		p.WriteString("^")
		p.node(b, bindsAtom)
	case b.Value.Sign() > 0: // a^2 would allow a negative a
		p.node(Pow(Sqrt(a), 2), bindsAtom)
		p.WriteString("^" + b.Value.RatString())
	default:
		p.node(Exp(Product(b, Log(a))), bindsAtom)
	}
}

func (p *printer) integral(n *Node) {
	switch {
	case n.Args[0].Op != OpX:
		p.call("subst", Integral(n.Body, n.From, X), n.Args[0])
	case n.From != nil:
		p.call("int", n.Body, n.From)
	default:
		p.call("int", n.Body)
	}
}
