package words

import (
	"errors"
	"fmt"
	"regexp"

	"github.com/eisf-lang/eisf/solver"
)

// OverBudget stands in place of an answer that needs more work than is allowed.
const OverBudget = "over budget"

// Advice on what is over budget, for the terminal and for an editor.
const (
	raiseBudget  = "raise --budget, or lift the limit with --budget 0"
	RaiseFlag    = "this needs more work than the budget allows; " + raiseBudget
	NameIt       = "this builds on declarations that are over budget; --name gives it a whole budget"
	RaiseSetting = "raise the setting eisf.budget"
	RaiseEither  = "a larger budget (`--budget`, or the setting `budget` in an editor) may help"
)

var blamesBudget = regexp.MustCompile(`\b(the|over) budget\b`)

// BudgetAdvice is the line for a terminal that follows a reason of the solver, if more work may mend that.
func BudgetAdvice(why string) []Phrase {
	if !blamesBudget.MatchString(why) {
		return nil
	}
	return []Phrase{{"to go further, " + raiseBudget}}
}

func gapAdvice(gaps []solver.Gap) []Phrase {
	for _, gap := range gaps {
		if advice := BudgetAdvice(gap.Why); advice != nil {
			return advice
		}
	}
	return nil
}

// Missing says why there is no answer, to follow "is".
func Missing(err error) string {
	if errors.Is(err, solver.ErrOverBudget) {
		return OverBudget
	}
	return fmt.Sprintf("not known (%v)", err)
}
