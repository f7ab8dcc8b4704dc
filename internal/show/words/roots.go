package words

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/eisf-lang/eisf/solver"
)

// Roots is what is known of the roots of a function.
type Roots struct {
	Name, Variable string
	On             string // the interval as it is to be shown, or "" for the whole line
	solver.RootSet
}

// Lines gives a verdict, and then all that stands behind it.
func (r Roots) Lines() []Phrase {
	return slices.Concat([]Phrase{{r.verdict()}}, first(r.Roots, math.MaxInt, r.root("  ")), r.rest(math.MaxInt))
}

// Brief is [Roots.Lines] for a small space: the roots are on the line of the
// verdict, and long lists are cut short.
func (r Roots) Brief() []Phrase {
	head := Phrase{r.verdict()}
	if len(r.Roots) > 0 {
		lead := ": "
		if len(r.Zero) > 0 || len(r.Gaps) > 0 {
			lead = "; it has roots at "
		}
		head = slices.Concat(head, Phrase{lead}, list(r.Roots, r.root(" ")))
	}
	return append([]Phrase{head}, r.rest(mostListed)...)
}

// String is [Roots.Brief] on one line.
func (r Roots) String() string { return join(r.Brief(), "; ", "; ").String() }

func (r Roots) verdict() string {
	on, count := "", Count(len(r.Roots), "real root")
	if r.On != "" {
		on = " on " + r.On
	}
	switch {
	case len(r.Zero) > 0 && len(r.Gaps) > 0:
		return fmt.Sprintf("%s is zero on a whole interval, and its other roots%s are undecided", r.Name, on)
	case len(r.Zero) > 0:
		return fmt.Sprintf("%s is zero on a whole interval", r.Name)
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
	return func(root solver.Root) Phrase {
		line := Phrase{Formula(r.Variable + " " + Equals(root.Enclosure))}
		switch {
		case root.Multiplicity == 0:
			return append(line, space+"(no multiplicity: not known to be analytic there)")
		case root.Multiplicity > 1:
			return append(line, fmt.Sprintf("%s(multiplicity %d)", space, root.Multiplicity))
		}
		return line
	}
}

// rest is all but the roots, with at most so many items of each kind.
func (r Roots) rest(most int) []Phrase {
	lines := first(r.Zero, most, func(zero solver.Span) Phrase { return Phrase{"zero on ", Formula(zero.String())} })
	lines = append(lines, first(r.Gaps, most, r.gap)...)
	domain := join(first(r.Domain, most, interval), " ∪ ", " ∪ ")
	if text := domain.String(); text != "" && text != "(-inf, inf)" && !sameText(text, r.On) && len(r.Gaps) == 0 {
		lines = append(lines, append(Phrase{"defined on "}, domain...))
	}
	if len(r.Poles) > 0 {
		lines = append(lines, append(Phrase{"unbounded near "}, join(first(r.Poles, most, point), ", ", ", ")...))
	}
	return lines
}

func (r Roots) gap(g solver.Gap) Phrase {
	line := Phrase{"undecided on ", Formula(g.String()), ": " + InVariable(g.Why, r.Variable)}
	if g.Bound >= 0 {
		return append(line, "; at most "+Count(g.Bound, "real root")+" there, by Budan–Fourier")
	}
	return line
}

func point(e solver.Enclosure) Phrase {
	return Phrase{Formula(cmp.Or(e.Exact, e.Approx, e.Lo+".."+e.Hi))}
}

func sameText(a, b string) bool {
	return strings.ReplaceAll(a, " ", "") == strings.ReplaceAll(b, " ", "")
}
