package words

import (
	"regexp"

	"github.com/eisf-lang/eisf/solver"
)

// Equals is "= 2", "= 1/3 ≈ 0.333" or "≈ 0.785".
func Equals(e solver.Enclosure) string {
	switch {
	case e.Exact == "" && e.Lo == e.Hi:
		return "= " + e.Lo
	case e.Exact == "":
		return "≈ " + e.Approx
	case e.Exact == e.Lo && e.Lo == e.Hi:
		return "= " + e.Exact
	case e.Lo == e.Hi:
		return "= " + e.Exact + " = " + e.Lo
	}
	return "= " + e.Exact + " ≈ " + e.Approx
}

var shortWhole = regexp.MustCompile(`^-?\d{1,20}$`)

// Figure is a value in the least space, to follow its formula: "= 1024" or "≈ 0.333".
func Figure(v solver.Value) string {
	if v.Status != solver.ValueOK {
		return "is " + string(v.Status)
	}
	if shortWhole.MatchString(v.Exact) {
		return "= " + v.Exact
	}
	v.Exact = ""
	return Equals(v.Enclosure)
}

// Value gives the value of what is called label, and then any reason and bounds.
func Value(label string, v solver.Value) []Phrase {
	lines := []Phrase{{label + " ", Formula(Equals(v.Enclosure))}}
	if v.Status != solver.ValueOK {
		lines = []Phrase{{label + " is " + string(v.Status)}, {v.Why}}
	}
	if v.Exact == "" && v.Lo != v.Hi && (v.Lo != "-inf" || v.Hi != "inf") {
		lines = append(lines, Phrase{"in ", Formula("[" + v.Lo + ", " + v.Hi + "]")})
	}
	return lines
}

// Limit is the label of a limit, from the left if side is -1 and from the right if it is 1.
func Limit(name, variable, at string, side int) string {
	return "as " + variable + " → " + at + map[int]string{-1: " from the left", 1: " from the right"}[side] + ", the limit of " + name
}

// BriefValue is [Value] on one line, without the bounds.
func BriefValue(label string, v solver.Value) Phrase {
	lines := Value(label, v)
	if v.Status == solver.ValueOK {
		return lines[0]
	}
	return join(lines[:2], "", ": ")
}
