package report

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"strings"

	"github.com/eisf-lang/eisf/solver"
)

// A RootSearch is what roots found for one declaration.
type RootSearch struct {
	File           string // "" for an expression on the command line
	Name, Variable string
	On             string // the interval as it was written, or "" for the whole line
	solver.RootSet
}

// RootsText writes, for each search, a verdict and then what stands behind it.
func RootsText(w io.Writer, searches []RootSearch, nameFiles bool) error {
	out := textWriter{bufio.NewWriter(w)}
	for i, s := range searches {
		if i > 0 {
			out.printf("\n")
		}
		if nameFiles {
			out.printf("%s: ", OneLine(s.File))
		}
		out.printf("%s\n", s.verdict())
		for _, line := range s.details() {
			out.printf("  %s\n", line)
		}
	}
	return out.Flush()
}

func (s RootSearch) verdict() string {
	on := ""
	if s.On != "" {
		on = " on " + strings.TrimSpace(OneLine(s.On))
	}
	switch {
	case len(s.Zero) > 0 && len(s.Gaps) > 0:
		return fmt.Sprintf("%s is zero on a whole interval, and its other roots%s are undecided", s.Name, on)
	case len(s.Zero) > 0:
		return fmt.Sprintf("%s is zero on a whole interval", s.Name)
	case len(s.Gaps) > 0 && len(s.Roots) == 0:
		return fmt.Sprintf("the roots of %s%s are undecided", s.Name, on)
	case len(s.Gaps) > 0:
		return fmt.Sprintf("%s has at least %s%s, and the rest is undecided", s.Name, rootCount(len(s.Roots)), on)
	case len(s.Domain) == 0:
		return fmt.Sprintf("%s is defined nowhere%s, so it has no roots", s.Name, on)
	case len(s.Roots) == 0:
		return fmt.Sprintf("%s has no real roots%s", s.Name, on)
	}
	return fmt.Sprintf("%s has exactly %s%s", s.Name, rootCount(len(s.Roots)), on)
}

func rootCount(n int) string {
	if n == 1 {
		return "1 real root"
	}
	return fmt.Sprintf("%d real roots", n)
}

func (s RootSearch) details() (lines []string) {
	for _, root := range s.Roots {
		line := s.Variable + " " + Equals(root.Enclosure)
		switch {
		case root.Multiplicity == 0:
			line += "  (no multiplicity: not known to be analytic there)"
		case root.Multiplicity > 1:
			line += fmt.Sprintf("  (multiplicity %d)", root.Multiplicity)
		}
		lines = append(lines, line)
	}
	for _, zero := range s.Zero {
		lines = append(lines, "zero on "+zero.String())
	}
	for _, gap := range s.Gaps {
		line := "undecided on " + gap.String() + ": " + gap.Why
		if gap.Bound >= 0 {
			line += fmt.Sprintf("; at most %s there, by Budan–Fourier", rootCount(gap.Bound))
		}
		lines = append(lines, line)
	}
	if domain := strings.Join(each(s.Domain, solver.Span.String), " ∪ "); domain != "" && domain != "(-inf, inf)" && !sameText(domain, s.On) && len(s.Gaps) == 0 {
		lines = append(lines, "defined on "+domain)
	}
	if len(s.Poles) > 0 {
		lines = append(lines, "unbounded near "+strings.Join(each(s.Poles, pointText), ", "))
	}
	return lines
}

func sameText(a, b string) bool {
	return strings.ReplaceAll(a, " ", "") == strings.ReplaceAll(b, " ", "")
}

func pointText(e solver.Enclosure) string { return cmp.Or(e.Exact, e.Approx, e.Lo+".."+e.Hi) }
