// Package kernels holds polynomial approximations with their worst errors, for the tests and the benchmark.
package kernels

import (
	_ "embed"
	"encoding/json"
	"fmt"
	"math/big"
	"strconv"
	"strings"
)

//go:embed kernels.jsonl
var table string

// A Kernel is a polynomial that stands for a function on an interval. Sollya reads its texts too.
type Kernel struct {
	Name, Polynomial, Function, On string

	Error string // "absolute" or "relative"
	Worst string // to 12 digits
}

// All lists the kernels.
func All() (all []Kernel, err error) {
	_, lines, _ := strings.Cut(table, "\n") // the first says how they were made
	err = json.Unmarshal([]byte("["+strings.ReplaceAll(strings.TrimSpace(lines), "\n", ",")+"]"), &all)
	return all, err
}

// Args makes eisf-lsp find the worst error.
func (k Kernel) Args(digits int) []string {
	size := map[string]string{"absolute": "abs(%s - (%s))", "relative": "abs((%s)/(%s) - 1)"}[k.Error]
	return []string{
		"range", "--max", "--format", "json", "--digits", strconv.Itoa(digits),
		"--on", k.On, "-e", fmt.Sprintf(size, k.Polynomial, k.Function),
	}
}

// Maximum reads the answer to [Kernel.Args].
func Maximum(output string) (string, error) {
	var report struct {
		Results [1]struct {
			Sup struct{ Status, Approx, Why string }
		}
	}
	if err := json.Unmarshal([]byte(output), &report); err != nil {
		return "", err
	}
	sup := report.Results[0].Sup
	if sup.Status != "ok" {
		return "", fmt.Errorf("the maximum is %s: %s", sup.Status, sup.Why)
	}
	return sup.Approx, nil
}

// Agree reports whether two decimals differ by at most 10^-digits of the second.
func Agree(got, want string, digits int) bool {
	a, okA := new(big.Rat).SetString(got)
	b, okB := new(big.Rat).SetString(want)
	scale, _ := new(big.Rat).SetString("1e" + strconv.Itoa(digits))
	return okA && okB && a.Mul(a.Abs(a.Sub(a, b)), scale).Cmp(b.Abs(b)) <= 0
}
