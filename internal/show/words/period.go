package words

import (
	"cmp"
	"slices"
	"strings"

	"github.com/eisf-lang/eisf/solver"
)

// counter is a name for the number of periods that means nothing else in the answer.
func (r Roots) counter() string {
	taken := strings.FieldsFunc(strings.ToLower(r.Name+" "+r.Variable+" "+r.On), func(c rune) bool { return c < 'a' || c > 'z' })
	for _, name := range []string{"k", "n", "m", "j"} {
		if !slices.Contains(taken, name) {
			return name
		}
	}
	return "k_"
}

// counterValues says which numbers of periods stay in the interval.
func (r Roots) counterValues() Phrase {
	if r.Interval.Lo == nil && r.Interval.Hi == nil {
		return Phrase{"for every integer ", Formula(r.counter())}
	}
	return Phrase{"for ", Formula(r.counter() + " = 0, 1, 2, ...")}
}

// family is a root with its copies in the other periods: "= pi/3 + 2*pi*k ≈ 1.05 + 2*pi*k".
func (r Roots) family(root solver.Enclosure) string {
	period, exact := shortest(*r.Period)
	periods, sign := period+"*"+r.counter(), " + "
	if period == "1" {
		periods = r.counter()
	} else if strings.Contains(period, " ") {
		periods = "(" + period + ")*" + r.counter()
	}
	if r.Interval.Hi != nil { // the period listed is the last
		sign = " - "
	}
	member := func(start string, exact bool) string {
		relation := "≈ "
		if exact {
			relation = "= "
		}
		if start == "0" {
			return relation + strings.Trim(sign, "+ ") + periods
		}
		return relation + start + sign + periods
	}
	start, known := shortest(root)
	if root.Exact == "" || root.Lo == root.Hi {
		return member(start, known && exact)
	}
	return member(start, exact) + " " + member(root.Approx, false)
}

// repeated follows a place in the period that is listed. It is empty if there is no period.
func repeated(period *solver.Enclosure) Phrase {
	if period == nil {
		return nil
	}
	return append(Phrase{", repeated every "}, point(*period)...)
}

// fillsPeriod reports whether the domain is plainly all of the period that is listed.
func (r Roots) fillsPeriod() bool {
	if r.Period == nil || r.Period.Exact == "" || len(r.Domain) != 1 {
		return false
	}
	span := r.Domain[0]
	return span.LoClosed != span.HiClosed &&
		(span.Lo.Exact == "0" && span.Hi.Exact == r.Period.Exact || span.Hi.Exact == "0" && span.Lo.Exact == "-"+r.Period.Exact)
}

// shortest is a number in closed form if it has one, and whether that text is exact.
func shortest(e solver.Enclosure) (text string, exact bool) {
	return cmp.Or(e.Exact, e.Approx, e.Lo+".."+e.Hi), e.Exact != "" || e.Lo == e.Hi
}
