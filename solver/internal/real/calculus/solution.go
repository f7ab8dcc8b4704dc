package calculus

import (
	"errors"
	"fmt"
	"strings"

	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/real/claim"
	"github.com/eisf-lang/eisf/solver/internal/real/roots"
)

// Solution is the one root of u from lo to hi, as a constant. A nil end is infinite.
func (b *Builder) Solution(u, lo, hi *expr.Node, sequencer claim.Sequencer) (*expr.Node, error) {
	const mostListed = 8
	window, err := b.survey.Window(lo, hi, true, true)
	if err != nil {
		return nil, err
	}
	s := b.survey
	s.StudyAll(u, window, sequencer)
	zeros, gaps := s.Runs(claim.IsZero), s.Runs(roots.Piece.Open)
	var places []string
	for _, run := range zeros[:min(len(zeros), mostListed)] {
		places = append(places, s.Place(run))
	}
	if len(zeros) > mostListed || s.Infinite() || gaps != nil {
		places = append(places, "...")
	}
	switch {
	case s.Infinite():
		return nil, fmt.Errorf("there are infinitely many roots: %s", strings.Join(places, ", "))
	case len(zeros) > 1 || len(zeros) == 1 && !claim.IsPoint(zeros[0]):
		return nil, fmt.Errorf("there is more than one root: %s", strings.Join(places, ", "))
	case gaps != nil:
		return nil, doubt{"the roots are not known " + s.Place(gaps[0]), claim.Worst(gaps[0]).Why}
	case zeros == nil:
		return nil, errors.New("there is no root")
	}
	return b.finder.Solution(zeros[0][0].Lo, u, lo, hi), nil
}
