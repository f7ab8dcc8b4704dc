package paste

import (
	"slices"
	"strings"
)

// A value is .ei text, with what is needed to put it into more.
type value struct {
	text  string
	binds binding
	// whole is true if the dialect takes it for an integer, and cut if that may have changed it.
	whole, cut bool
	varies     bool // it has a name that is not declared, or a declared one with a variable
}

// A binding says how tightly a text holds together.
type binding uint8

const (
	asImplication binding = iota
	asDisjunction
	asConjunction
	asComparison
	asSum
	asSigned // a product that starts with a minus
	asQuotient
	asProduct
	asPower
	asAtom
)

func (v value) isClaim() bool { return v.binds <= asComparison }

// as is the text of v, in brackets unless it binds so tightly.
func (v value) as(least binding) string {
	if v.binds < least {
		return "(" + v.text + ")"
	}
	return v.text
}

// madeOf is a text with the properties of its parts.
func madeOf(text string, binds binding, parts ...value) value {
	v := value{text: text, binds: binds, whole: true}
	for _, part := range parts {
		v.whole, v.cut, v.varies = v.whole && part.whole, v.cut || part.cut, v.varies || part.varies
	}
	v.cut = v.cut && v.whole
	return v
}

// keepWhole lists the calls that make an integer of integers.
var keepWhole = fields("if min max clamp abs sum product factorial")

func applied(name string, args ...value) value {
	texts := make([]string, len(args))
	for i, arg := range args {
		texts[i] = arg.text
	}
	v := madeOf(name+"("+strings.Join(texts, ", ")+")", asAtom, args...)
	v.whole = v.whole && slices.Contains(keepWhole, name)
	return v
}

// shapes gives for each operator how tightly its chain, its first operand and the one after it must bind.
var shapes = map[string][3]binding{
	"=>": {asImplication, asDisjunction, asDisjunction}, "or": {asDisjunction, asDisjunction, asDisjunction},
	"and": {asConjunction, asConjunction, asConjunction},
	"+":   {asSum, asSum, asQuotient}, "-": {asSum, asSum, asQuotient},
	"*": {asProduct, asSigned, asProduct}, "/": {asQuotient, asSigned, asPower},
}

func joined(operands []value, ops []string) value {
	var text strings.Builder
	binds := asAtom
	for i, op := range ops {
		shape, ok := shapes[op]
		if !ok {
			shape = [3]binding{asComparison, asSum, asSum}
		}
		if i == 0 {
			text.WriteString(operands[0].as(shape[1]))
			if operands[0].binds >= shape[1] {
				binds = operands[0].binds
			}
		}
		if binds = min(binds, shape[0]); shape[0] <= asSum {
			op = " " + op + " "
		}
		text.WriteString(op + operands[i+1].as(shape[2]))
	}
	if len(ops) == 0 {
		return operands[0]
	}
	return madeOf(text.String(), binds, operands...)
}
