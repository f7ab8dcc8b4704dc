package paste

import (
	"fmt"
	"maps"
	"regexp"
	"strings"
	"sync"
)

// A dialect is the grammar of a language, with the libraries whose names need no prefix.
type dialect struct {
	name, language string
	parse          func(*attempt) statement
	libraries      []string
	modules        map[string]string // from a prefix to its library

	comment, token *regexp.Regexp
	blocks         []string             // the signs that open and close a comment, in pairs
	groups         [raisedToken + 1]int // in token, of each kind
	linesEnd       bool                 // a line end outside brackets ends the formula
	operators      map[string]operator
	not            operator // its sign, and the loosest level that its operand may have
	powers         []string
	keywords       []string
	callOpen       string
	listOpen       string
	// The forms are those of [parser.form].
	heads, lambdas, conditionals, params []string
	reals                                []string // the types of a parameter
	features                             feature
}

type feature uint16

const (
	chains       feature = 1 << iota // a < b < c says what it does in .ei
	counts                           // a comparison is also the number 0 or 1
	ternary                          // c ? a : b
	factorials                       // n!
	keywordArgs                      // f(name=u)
	defaults                         // a parameter may have a value of its own
	generators                       // f(u for k in range), and u[i]
	juxtaposes                       // a b is a product
	coefficients                     // 2x is a product
	applies                          // f a b is a call
	truncates                        // / of whole numbers is whole
)

func (d *dialect) has(f feature) bool { return d.features&f != 0 }

// The levels of operators, loosest first.
const (
	implication = iota + 1
	disjunction
	conjunction
	elementOr // MATLAB's | and &
	elementAnd
	comparison
	bitOr
	bitXor
	bitAnd
	addition
	multiplication
	ratio
	operand
)

// An operator means the sign of .ei, or one that [writer.foreignOperator] explains.
type operator struct {
	level int
	means string
}

// operators reads for each level a list such as "+ .+↦+", in which .+ means +.
func operators(levels map[int]string) map[string]operator {
	all := map[string]operator{}
	for _, table := range []map[int]string{{comparison: "< <= > >= == !=", addition: "+ -", multiplication: "* /"}, levels} {
		for level, signs := range table {
			for field := range strings.FieldsSeq(signs) {
				sign, means, renamed := strings.Cut(field, "↦")
				if !renamed {
					means = sign
				}
				all[sign] = operator{level, means}
			}
		}
	}
	return all
}

const (
	decimal    = `(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?`
	grouped    = `(?:\d(?:_?\d)*\.?(?:\d(?:_?\d)*)?|\.\d(?:_?\d)*)`
	hex        = `0[xX][[:xdigit:]]+(?:\.[[:xdigit:]]*)?(?:[pP][-+]?\d+)?`
	identifier = `[\pL_][\pL\d_₀-₉]*`
	dotted     = identifier + `(?:\.` + identifier + `)*`
	toLineEnd  = `[^\r\n]*`
)

// lexes gives d its comments, and its signs of several characters, numbers and names.
func (d dialect) lexes(comment, signs, number, name string) *dialect {
	d.comment = anchored(comment)
	d.token = anchored(fmt.Sprintf(`(?P<k2>%s)|(?P<k3>%s)|(?P<k1>%s|:=|[<>=!]=)|(?P<k4>"[^"\r\n]*"|'[^'\r\n]*')|(?P<k5>⁻?[⁰¹²³⁴-⁹]+)`, number, name, signs))
	for kind := range d.groups {
		d.groups[kind] = d.token.SubexpIndex(fmt.Sprint("k", kind))
	}
	if d.parse = parseCode; d.language == "" {
		d.language = d.name
	}
	if d.callOpen == "" {
		d.callOpen = "("
	}
	if d.has(defaults) {
		d.params = append(d.params, "PARAM = DEFAULT")
	}
	d.params = append(d.params, "PARAM")
	return &d
}

// variant is d with other libraries.
func (d dialect) variant(name string, modules map[string]string, libraries ...string) *dialect {
	d.name, d.libraries, d.modules = name, libraries, maps.Clone(d.modules)
	maps.Copy(d.modules, modules)
	return &d
}

func modules(prefixes map[string]string) map[string]string {
	byPrefix := map[string]string{}
	for library, list := range prefixes {
		for prefix := range strings.FieldsSeq(list) {
			byPrefix[prefix] = library
		}
	}
	return byPrefix
}

var fields = strings.Fields

// dialects is built when first needed, as valid .ei should not pay for it.
var dialects = sync.OnceValue(func() []*dialect {
	python, latex := python(), &dialect{language: "LaTeX", parse: parseLaTeX, modules: map[string]string{}, features: chains}
	sp := map[string]string{"sp": "sympy"}
	return []*dialect{
		python, python.variant("mpmath", sp, "builtins", "mpmath"), python.variant("SymPy", sp, "builtins", "sympy"),
		latex.variant("LaTeX with a natural `\\log`", nil, "latex", "natural"), latex.variant("LaTeX with `\\log` to base 10", nil, "latex", "common"),
		mathematica(), matlab(), rlang(), julia(), maxima(), lean(), clang(),
	}
})

func python() *dialect {
	const imports = `(?:import (?:math|numpy(?: as np)?|scipy(?:\.\w+)?|sympy(?: as s(?:p|ym?))?|mpmath(?: as mp)?)|` +
		`from (?:math|numpy|scipy(?:\.\w+)?|sympy|mpmath) import (?:\*|\w+(?:, *\w+)*)|` +
		`\w+(?:, *\w+){0,20} *= *(?:\w+\.)?(?:symbols|Symbol)\(['"][\w, ]+['"](?:, *real=True)?\)) *[;\r\n]`
	return dialect{
		name: "Python", libraries: fields("builtins math numpy special integrate"),
		modules: modules(map[string]string{
			"math": "math", "numpy": "np numpy jnp jax.numpy", "special": "scipy.special special sp sc sps spsp sp.special",
			"norm": "scipy.stats.norm stats.norm norm st.norm sp.stats.norm", "integrate": "scipy.integrate integrate sp.integrate",
			"mpmath": "mpmath mp mpmath.mp mp.mp", "sympy": "sympy sym sy smp", "singletons": "S sympy.S sym.S sp.S",
			"constants": "scipy.constants constants",
		}),
		operators: operators(map[int]string{
			disjunction: "or", conjunction: "and", bitOr: "|↦or", bitXor: "^↦xor", bitAnd: "&↦and", multiplication: "//↦floor %↦mod",
		}),
		not: operator{comparison, "not"}, powers: fields("**"), keywords: fields("def return lambda if else for in and or not"), listOpen: "[", linesEnd: true,
		heads:   []string{"def NAME ( PARAMS ) : return BODY", "def NAME ( PARAMS ) -> TYPE : return BODY", "return BODY"},
		lambdas: []string{"lambda PARAMS : BODY"}, params: []string{"PARAM : TYPE = DEFAULT", "PARAM : TYPE"},
		reals:    fields("float np.ndarray numpy.ndarray np.float64 mpf mp.mpf ArrayLike"),
		features: chains | counts | keywordArgs | defaults | generators, blocks: fields(`""" """ ''' '''`),
	}.lexes(`#`+toLineEnd+`|\\\r?\n|`+imports, `\*\*|//|->`, `0[xX][[:xdigit:]]+|`+grouped+`(?:[eE][-+]?\d+)?[jJ]?`, dotted)
}

func mathematica() *dialect {
	return dialect{
		name: "Mathematica", libraries: fields("mathematica"), blocks: fields("(* *)"),
		operators: operators(map[int]string{disjunction: "||↦or ∨↦or", conjunction: "&&↦and ∧↦and"}),
		powers:    fields("^"), not: operator{comparison, "!"}, callOpen: "[", listOpen: "{", linesEnd: true,
		heads:   []string{"NAME [ PARAMS ] :=|= BODY"},
		lambdas: []string{"Function [ PARAM , BODY ]", "Function [ { PARAMS } , BODY ]", "PARAM |-> BODY", `PARAM ↦|\[Function] BODY`},
		params:  []string{"PARAM _ ? NumericQ|NumberQ", "PARAM _ Real", "PARAM _"}, features: chains | factorials | juxtaposes,
	}.lexes("", `&&|\|\||\|->|--|\+\+|!!|//`, `(?:\d+\.?\d*|\.\d+)(?:`+"`"+`[\d.]*)?(?:\*\^-?\d+)?`, `\pL[\pL\d]*|\\\[\pL+\]|#1?`)
}

func matlab() *dialect {
	return dialect{
		name: "MATLAB", libraries: fields("matlab"),
		operators: operators(map[int]string{
			disjunction: "||↦or", conjunction: "&&↦and", elementOr: "|↦or", elementAnd: "&↦and", comparison: "~=↦!=", multiplication: ".*↦* ./↦/",
		}),
		powers: fields("^ .^"), not: operator{operand, "~"}, keywords: fields("function end endfunction"), linesEnd: true,
		heads:   []string{"function OUT = NAME ( PARAMS ) OUT = BODY end|endfunction|"},
		lambdas: []string{"@ ( PARAMS ) BODY"}, features: counts,
	}.lexes(`%`+toLineEnd+`|\.\.\.`+toLineEnd+`\r?\n|syms(?: \w+){1,20} *[;\r\n]`, `\.[*/^]|&&|\|\||~=`, decimal+`[ij]?`, identifier)
}

func rlang() *dialect {
	return dialect{
		name: "R", libraries: fields("r"), modules: modules(map[string]string{"r": "base stats pracma"}),
		operators: operators(map[int]string{disjunction: "||↦or |↦or", conjunction: "&&↦and &↦and", ratio: "%%↦mod %/%↦floor"}),
		powers:    fields("^ **"), not: operator{comparison, "!"}, keywords: fields("function if else"), linesEnd: true,
		heads:   []string{"NAME <- BODY"},
		lambdas: []string{`function|\ ( PARAMS ) BODY`}, conditionals: []string{"if ( BODY ) BODY else BODY"}, features: counts | keywordArgs | defaults,
	}.lexes(`#`+toLineEnd, `\*\*|&&|\|\||<-|%/?%`, hex+`|`+decimal+`[Li]?`, `\pL(?:[\pL\d_.]|::)*`)
}

func julia() *dialect {
	return dialect{
		name: "Julia", blocks: fields("#= =#"), libraries: fields("julia"), modules: modules(map[string]string{"julia": "Base SpecialFunctions MathConstants Base.MathConstants"}),
		operators: operators(map[int]string{
			disjunction: "||↦or", conjunction: "&&↦and", comparison: ".<↦< .>↦> .<=↦<= .>=↦>=", bitOr: "|↦or", bitAnd: "&↦and",
			addition: ".+↦+ .-↦-", multiplication: ".*↦* ./↦/ %↦mod", ratio: "//",
		}),
		powers: fields("^ .^"), not: operator{operand, "!"}, keywords: fields("function return end for in const"), linesEnd: true,
		heads:   []string{"function NAME ( PARAMS ) return| BODY end", "const NAME = BODY", "return BODY"},
		lambdas: []string{"PARAM -> BODY", "( PARAMS ) -> BODY"}, params: []string{"PARAM :: TYPE = DEFAULT", "PARAM :: TYPE"},
		reals:    fields("Real Number Float64 Float32 BigFloat AbstractFloat"),
		features: chains | counts | ternary | defaults | generators | coefficients,
	}.lexes(`#`+toLineEnd+`|@\.\s|using \w+(?:, *\w+)* *[;\r\n]`, `\.[-+*/^]|\.[<>]=?|&&|\|\||//|->|::|--|\+\+`, `0x[[:xdigit:]]+|`+grouped+`(?:[eEf][-+]?\d+)?`, dotted)
}

func maxima() *dialect {
	return dialect{
		name: "Maxima", libraries: fields("maxima"), blocks: fields("/* */"),
		operators: operators(map[int]string{disjunction: "or", conjunction: "and", comparison: "=↦== #↦!="}),
		powers:    fields("^ **"), not: operator{comparison, "not"}, keywords: fields("if then else elseif and or not"), listOpen: "[",
		heads:   []string{"NAME : BODY", "define ( NAME ( PARAMS ) , BODY )"},
		lambdas: []string{"lambda ( [ PARAMS ] , BODY )"}, conditionals: []string{"if BODY then BODY else BODY", "if BODY then BODY elseif BODY then BODY else BODY"},
		features: factorials,
	}.lexes("", `\*\*|!!`, `(?:\d+\.?\d*|\.\d+)(?:[eEbd][-+]?\d+)?`, `%?`+identifier)
}

func lean() *dialect {
	return dialect{
		name: "Lean", blocks: fields("/- -/"), libraries: fields("lean"), modules: modules(map[string]string{"lean": "Real real Set set Finset Nat"}),
		operators: operators(map[int]string{implication: "→↦=> ->↦=>", disjunction: `∨↦or \/↦or`, conjunction: `∧↦and /\↦and`, comparison: "=↦== ∈"}),
		powers:    fields("^"), not: operator{comparison, "¬"}, keywords: fields("fun λ def noncomputable theorem lemma example if then else in forall"),
		heads:   []string{"noncomputable| def NAME PARAMS : TYPE := BODY", "noncomputable| def NAME PARAMS := BODY", "noncomputable| def NAME : TYPE := BODY", "noncomputable| def NAME : TYPE →|-> TYPE := BODY"},
		lambdas: []string{"fun|λ PARAMS =>|↦|, BODY"}, conditionals: []string{"if BODY then BODY else BODY"},
		params: []string{"( PARAMS : TYPE )", "{ PARAMS : TYPE }", "PARAM : TYPE"}, reals: fields("ℝ Real real"), features: applies | factorials,
	}.lexes(`--`+toLineEnd+`|(?s::=\s*(?:by|sorry|begin)\b.*)|(?:import Mathlib[\w.]*|open(?: Real| Set| Finset| Nat| BigOperators)+(?: in)?) *[\r\n]`, `=>|->|/\\|\\/|\.\.`, `\d+(?:\.\d+)?(?:[eE][-+]?\d+)?`, `λ|(?:[A-Z]\w+\.|real\.|set\.)*`+identifier)
}

func clang() *dialect {
	return dialect{
		name: "C", blocks: fields("/* */"), libraries: fields("c"), modules: modules(map[string]string{"c": "std", "numbers": "std::numbers"}),
		operators: operators(map[int]string{disjunction: "||↦or", conjunction: "&&↦and", bitXor: "^↦xor", multiplication: "%↦mod"}),
		not:       operator{operand, "!"}, keywords: fields("return double float long static inline const constexpr auto int"),
		heads: []string{
			"static| inline| constexpr| long| TYPE NAME ( PARAMS ) const| noexcept| { return BODY }",
			"static| const|constexpr| long| TYPE NAME = BODY", "const| auto NAME = BODY", "return BODY", "# define NAME ( PARAMS ) BODY",
		},
		lambdas: []string{"[ =|&| ] ( PARAMS ) { return BODY }"},
		params:  []string{"const| long| TYPE PARAM"}, reals: fields("double float"), features: counts | ternary | truncates,
	}.lexes(`//`+toLineEnd+`|#include *<[\w.]+>`, `&&|\|\||--|\+\+`, `(?:`+hex+`|`+decimal+`)[fFlL]?`, identifier+`(?:::`+identifier+`)*`)
}
