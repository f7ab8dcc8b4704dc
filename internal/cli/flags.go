package cli

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/eisf-lang/eisf/solver"
)

// addBudgetFlag adds --budget, which sets opts.Budget.
func addBudgetFlag(cmd *cobra.Command, opts *solver.Options) {
	opts.Budget = 1
	cmd.Flags().Var((*budgetValue)(&opts.Budget), "budget",
		"multiply the work allowed for one declaration by `N`; 0 lifts the limit")
	completeFlag(cmd, "budget")
}

// addStrategyFlag adds --strategy, which sets opts.Strategy.
func addStrategyFlag(cmd *cobra.Command, opts *solver.Options) {
	addChoiceFlag(cmd, &opts.Strategy, "strategy", "how to find a sequence", solver.Auto, solver.Paper, solver.Compact)
}

// addFormatFlag adds --format. The first of formats is the default.
func addFormatFlag(cmd *cobra.Command, format *string, formats ...string) {
	addChoiceFlag(cmd, format, "format", "output format", formats...)
}

// addChoiceFlag adds a flag that takes one of choices, the first by default.
func addChoiceFlag[T ~string](cmd *cobra.Command, target *T, name, usage string, choices ...T) {
	*target = choices[0]
	value := choiceValue[T]{target: target}
	for _, choice := range choices {
		value.choices = append(value.choices, string(choice))
	}
	cmd.Flags().Var(value, name, usage+": "+strings.Join(value.choices, ", "))
	completeFlag(cmd, name, value.choices...)
}

// completeFlag makes shells offer values, and no file names, after a flag.
func completeFlag(cmd *cobra.Command, name string, values ...string) {
	must(cmd.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(values, cobra.ShellCompDirectiveNoFileComp)))
}

// completePaths makes shells offer folders and .ei files. It is a ValidArgsFunction.
func completePaths(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
	return []string{"ei"}, cobra.ShellCompDirectiveFilterFileExt
}

// must is for errors that only a mistake in setting up a command can cause.
func must(err error) {
	if err != nil {
		panic(err)
	}
}

type choiceValue[T ~string] struct {
	target  *T
	choices []string
}

func (c choiceValue[T]) String() string { return string(*c.target) }
func (c choiceValue[T]) Type() string   { return "string" }

func (c choiceValue[T]) Set(text string) error {
	if !slices.Contains(c.choices, text) {
		return fmt.Errorf("want one of %s", strings.Join(c.choices, ", "))
	}
	*c.target = T(text)
	return nil
}

// A budgetValue is a solver.Options.Budget, which the command line spells 0 when unlimited.
type budgetValue float64

func (b *budgetValue) String() string { return strconv.FormatFloat(max(float64(*b), 0), 'g', -1, 64) }
func (b *budgetValue) Type() string   { return "number" }

func (b *budgetValue) Set(text string) error {
	factor, err := strconv.ParseFloat(text, 64)
	if err != nil || factor < 0 || math.IsNaN(factor) {
		return errors.New("want a positive number, or 0 for no limit")
	}
	if factor == 0 {
		factor = solver.Unlimited
	}
	*b = budgetValue(factor)
	return nil
}

// addDigitsFlag adds --digits, which sets opts.Digits.
func addDigitsFlag(cmd *cobra.Command, opts *solver.Options) {
	opts.Digits = 20
	cmd.Flags().Var((*digitsValue)(&opts.Digits), "digits", "give `N` significant digits")
	completeFlag(cmd, "digits")
}

type digitsValue int

func (d *digitsValue) String() string { return strconv.Itoa(int(*d)) }
func (d *digitsValue) Type() string   { return "int" }

func (d *digitsValue) Set(text string) error {
	n, err := strconv.Atoi(text)
	if err != nil || n < 1 || n > solver.MaxDigits {
		return fmt.Errorf("want a whole number from 1 to %d", solver.MaxDigits)
	}
	*d = digitsValue(n)
	return nil
}
