package diag

import "github.com/eisf-lang/eisf/internal/lang/syntax"

// A Code names a kind of diagnostic. Codes never change.
type Code string

// The codes, which [Rules] describes.
const (
	Syntax          Code = syntax.CodeSyntax
	Ambiguous       Code = syntax.CodeAmbiguous
	Limit           Code = syntax.CodeLimit
	UnknownName     Code = "unknown-name"
	NotExpInt       Code = "not-exp-int"
	LetterCase      Code = "letter-case"
	ShadowedE       Code = "shadowed-e"
	CallOrProduct   Code = "call-or-product"
	BadArgument     Code = "bad-argument"
	ReservedName    Code = "reserved-name"
	Duplicate       Code = "duplicate"
	Cycle           Code = "cycle"
	NoValue         Code = "no-value"
	ValueUndecided  Code = "value-undecided"
	DefinedNowhere  Code = "defined-nowhere"
	IdenticallyZero Code = "identically-zero"
	OverBudget      Code = "over-budget"
	MalformedBlock  Code = "malformed-block"
	StaleBlock      Code = "stale-block"
	WrongBlock      Code = "wrong-block"
	UncheckedBlock  Code = "unchecked-block"
	PartialBlock    Code = "partial-block"
	AssertMalformed Code = "assert-malformed"
	AssertFalse     Code = "assert-false"
	AssertUndecided Code = "assert-undecided"
	AssertDomain    Code = "assert-domain"
	AssertVacuous   Code = "assert-vacuous"
	AssertConstant  Code = "assert-constant"
	NotChecked      Code = "not-checked"
	Internal        Code = "internal"
)

// A Rule describes a code.
type Rule struct {
	Code     Code
	Severity Severity
	Summary  string
}

// Rules lists every code, in the order of docs/diagnostics.md.
var Rules = []Rule{
	{Syntax, Error, "The text is not a statement of the language."},
	{Ambiguous, Error, "The text has more than one reading."},
	{Limit, Error, "A file, statement or number is too large."},
	{UnknownName, Error, "A name is neither declared nor built in."},
	{NotExpInt, Error, "A function cannot be built from exp, int and inv."},
	{LetterCase, Warning, "A built-in or the variable is in another letter case."},
	{ShadowedE, Warning, "The file declares e, so e^u is not exp(u)."},
	{CallOrProduct, Error, "A name that has no variable is followed by a bracket."},
	{BadArgument, Error, "A function has too few, too many or unsuitable arguments."},
	{ReservedName, Error, "The variable x is declared."},
	{Duplicate, Error, "A name, row or block is given twice."},
	{Cycle, Error, "A declaration depends on itself."},
	{NoValue, Error, "An integral diverges, or a solution has no root or several."},
	{ValueUndecided, Error, "An integral, solution or derivative is neither found nor proved not to exist."},
	{DefinedNowhere, Error, "An expression has a value at no real point."},
	{IdenticallyZero, Warning, "An expression is zero wherever it is defined."},
	{OverBudget, Warning, "A declaration needs more work than the budget allows."},
	{MalformedBlock, Error, "A sequence block lacks a row, or has one that does not belong."},
	{StaleBlock, Error, "A sequence block does not start from its declaration."},
	{WrongBlock, Error, "A row of a sequence block does not meet the definition."},
	{UncheckedBlock, Error, "A sequence block could be neither proved nor refuted."},
	{PartialBlock, Warning, "A sequence block says nothing of an interval of the domain."},
	{AssertMalformed, Error, "A count of roots or an interval is not well formed."},
	{AssertFalse, Error, "An assertion is refuted."},
	{AssertUndecided, Error, "An assertion is neither proved nor refuted."},
	{AssertDomain, Warning, "The interval of an assertion reaches outside the domain."},
	{AssertVacuous, Error, "An assertion covers no point."},
	{AssertConstant, Warning, "An assertion about an interval or about roots does not depend on the variable."},
	{NotChecked, Warning, "A statement was not checked."},
	{Internal, Error, "eisf found a fault in itself."},
}

var severities = func() map[Code]Severity {
	byCode := map[Code]Severity{}
	for _, rule := range Rules {
		byCode[rule.Code] = rule.Severity
	}
	return byCode
}()
