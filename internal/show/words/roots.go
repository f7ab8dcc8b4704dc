package words

import (
	"fmt"
	"slices"
	"strings"

	"github.com/eisf-lang/eisf/solver"
)

// Roots is what is known of the roots of a function.
type Roots struct {
	Name, Variable string
	Interval       solver.Interval
	On             string // the interval as it is to be shown, or "" for the whole line
	solver.RootSet
}

// The most lines that a terminal gets: for roots that are the whole answer, and for any other list.
const (
	mostRoots = 1000
	mostLines = 20
)

const inFull = "--format json has these lists in full"

// Endless reports whether there are infinitely many roots, and no period to list them by.
func (r Roots) Endless() bool { return r.Infinite && r.Period == nil }

// Lines is for a terminal: a verdict, what stands behind it, and the flags that would tell more.
func (r Roots) Lines() []Phrase {
	most := mostRoots
	if len(r.Gaps) > 0 {
		most = mostLines
	}
	roots := first(r.Roots, most, r.root("  "))
	if len(r.Roots) > most {
		roots[most] = append(append(roots[most], ", up to "), point(r.Roots[len(r.Roots)-1].Enclosure)...)
	}
	lines := slices.Concat([]Phrase{{r.verdict()}}, roots, r.rest(mostLines))
	if len(r.Roots) > most || len(r.Gaps) > mostListed || max(len(r.Zero), len(r.Domain), len(r.Poles)) > mostLines {
		lines = append(lines, Phrase{inFull})
	}
	if r.Endless() {
		return append(lines, Phrase{"--on lists the roots of an interval that has finitely many"})
	}
	return append(lines, gapAdvice(r.Gaps)...)
}

// Brief is for a small space: the roots are on the line of the verdict, and lists are short.
func (r Roots) Brief() []Phrase {
	head := Phrase{r.verdict()}
	if len(r.Roots) > 0 {
		lead := ": "
		if r.Endless() {
			lead = " "
		} else if len(r.Zero) > 0 || len(r.Gaps) > 0 {
			lead = "; it has roots at "
		}
		head = slices.Concat(head, Phrase{lead}, list(r.Roots, r.root(" ")))
	}
	lines := r.rest(mostListed)
	if r.Period != nil && len(r.Roots) > 0 {
		head, lines = slices.Concat(head, Phrase{", "}, lines[0]), lines[1:]
	}
	return append([]Phrase{head}, lines...)
}

// String is [Roots.Brief] on one line.
func (r Roots) String() string { return join(r.Brief(), "; ", "; ").String() }

func (r Roots) verdict() string {
	on, count := onInterval(r.On), Count(len(r.Roots), "real root")
	endless := fmt.Sprintf("%s has infinitely many real roots%s", r.Name, on)
	switch {
	case r.Endless() && len(r.Roots) == 0:
		return endless
	case r.Endless():
		return endless + ", among them"
	case len(r.Zero) > 0 && len(r.Gaps) > 0:
		return fmt.Sprintf("%s is zero on a whole interval, and its other roots%s are undecided", r.Name, on)
	case len(r.Zero) > 0:
		return fmt.Sprintf("%s is zero on a whole interval", r.Name)
	case r.Infinite && len(r.Gaps) > 0:
		return fmt.Sprintf("%s, at least %d in each period of %s, and the rest is undecided", endless, len(r.Roots), point(*r.Period))
	case r.Infinite:
		return fmt.Sprintf("%s, exactly %d in each period of %s", endless, len(r.Roots), point(*r.Period))
	case len(r.Gaps) > 0 && len(r.Roots) == 0:
		return fmt.Sprintf("the roots of %s%s are undecided", r.Name, on)
	case len(r.Gaps) > 0:
		return fmt.Sprintf("%s has at least %s%s, and the rest is undecided", r.Name, count, on)
	case len(r.Domain) == 0:
		return fmt.Sprintf("%s is defined nowhere%s, so it has no roots", r.Name, on)
	case len(r.Roots) == 0:
		return fmt.Sprintf("%s has no real roots%s", r.Name, on)
	}
	return fmt.Sprintf("%s has exactly %s%s", r.Name, count, on)
}

// root shows a root, with a space before any remark on it.
func (r Roots) root(space string) func(solver.Root) Phrase {
	equals := Equals
	if r.Period != nil {
		equals = r.family
	}
	return func(root solver.Root) Phrase {
		line := Phrase{Formula(r.Variable + " " + equals(root.Enclosure))}
		switch {
		case root.Multiplicity == 0:
			return append(line, space+"(no multiplicity: not known to be analytic there)")
		case root.Multiplicity > 1:
			return append(line, fmt.Sprintf("%s(multiplicity %d)", space, root.Multiplicity))
		}
		return line
	}
}

// rest is all that follows the roots, with at most so many items of each kind.
func (r Roots) rest(most int) (lines []Phrase) {
	if r.Period != nil && len(r.Roots) > 0 {
		lines = append(lines, r.counterValues())
	}
	lines = append(lines, first(r.Zero, most, func(zero solver.Span) Phrase { return r.place("zero on ", interval(zero)) })...)
	lead := "undecided on "
	if r.Endless() {
		lead = "not listed on "
	}
	lines = append(lines, openParts(lead, r.Gaps, r.Variable, r.Period)...)
	domain := join(first(r.Domain, most, interval), " ∪ ", " ∪ ")
	if text := domain.String(); text != "" && text != "(-inf, inf)" && !sameText(text, r.On) && len(r.Gaps) == 0 && !r.fillsPeriod() {
		lines = append(lines, r.place("defined on ", domain))
	}
	if len(r.Poles) > 0 {
		lines = append(lines, r.place("unbounded near ", join(first(r.Poles, most, point), ", ", ", ")))
	}
	return lines
}

func (r Roots) place(lead string, where Phrase) Phrase {
	return slices.Concat(Phrase{lead}, where, repeated(r.Period))
}

// openParts names the first few gaps, with their reasons, and says where the rest lie.
func openParts(lead string, gaps []solver.Gap, variable string, period *solver.Enclosure) []Phrase {
	lines := first(gaps, mostListed, func(g solver.Gap) Phrase {
		line := slices.Concat(Phrase{lead}, interval(g.Span), repeated(period), Phrase{": " + InVariable(g.Why, variable)})
		if g.Bound >= 0 {
			return append(line, "; at most "+Count(g.Bound, "real root")+" there, by Budan–Fourier")
		}
		return line
	})
	if len(gaps) > mostListed {
		from, to := gaps[mostListed], gaps[len(gaps)-1]
		hull := solver.Span{Lo: from.Lo, LoClosed: from.LoClosed, Hi: to.Hi, HiClosed: to.HiClosed}
		lines[mostListed] = slices.Concat(Phrase{Count(len(gaps)-mostListed, "more such part") + " within "}, interval(hull), repeated(period))
	}
	return lines
}

func onInterval(on string) string {
	if on == "" {
		return ""
	}
	return " on " + on
}

func point(e solver.Enclosure) Phrase {
	text, _ := shortest(e)
	return Phrase{Formula(text)}
}

func sameText(a, b string) bool {
	return strings.ReplaceAll(a, " ", "") == strings.ReplaceAll(b, " ", "")
}
