package analysis_test

import (
	"encoding/json"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/eisf-lang/eisf/internal/testenv"
)

// testdata/families.jsonl has claims with parameters. Whether each holds is model-labelled, with a reason.
func TestFamiliesAreDecided(t *testing.T) {
	total, decided := 0, 0
	for line := range strings.Lines(testenv.ReadFile(t, filepath.Join(testenv.Root(t), "testdata", "families.jsonl"))) {
		var family struct {
			ID, Claim, On string
			Params        map[string]string
			Holds         bool
		}
		if err := json.Unmarshal([]byte(line), &family); err != nil {
			t.Fatal(err)
		}
		var ranges []string
		for _, name := range slices.Sorted(maps.Keys(family.Params)) {
			ranges = append(ranges, name+" in "+family.Params[name])
		}
		verdict := verdictOn(t, family.Claim+" on "+family.On+" for "+strings.Join(ranges, ", "))
		switch total++; verdict {
		case map[bool]string{true: "proved", false: "assert-false"}[family.Holds]:
			decided++
		case "assert-undecided":
			t.Log(family.ID, "is undecided")
		default:
			t.Errorf("%s: %s", family.ID, verdict)
		}
	}
	if t.Logf("%d of %d are decided", decided, total); total == 0 || 100*decided < 85*total {
		t.Error("that is less than 85%")
	}
}

func verdictOn(t *testing.T, claim string) string {
	verdict := "proved"
	for _, d := range check(t, "assert "+claim) {
		if d.Code != "assert-domain" {
			verdict = string(d.Code)
		}
	}
	return verdict
}

func TestTextbookFamiliesAndTheirNearMisses(t *testing.T) {
	lines := strings.Split(testenv.ReadFile(t, filepath.Join("testdata", "families.txt")), "\n")
	step := len(lines) / testenv.Cases(len(lines))
	for i, line := range lines {
		truth, claim, _ := strings.Cut(line, " ")
		if (truth == "false" || truth == "true") && i%step == 0 {
			if got := verdictOn(t, claim); got != map[string]string{"true": "proved", "false": "assert-false"}[truth] {
				t.Errorf("%s: %s", line, got)
			}
		}
	}
}

// Each of these turns on whether something has a value for one value of a name, as its text with that value shows.
func TestAFamilyAgreesWithItsInstancesOnWhatHasAValue(t *testing.T) {
	testenv.Slow(t)
	for claim, wrong := range map[string]string{
		"roots(x^abs(7*a - 5) + x - 1) == 1 on [0, 1] for a in (1/2, 1)":                              "proved",
		"roots(x^n - 1) == 2 for n in [sqrt(4), 2]":                                                   "assert-false",
		"(n - 5)^n >= y for n in (2, 8), y in (-1, 0)":                                                "proved",
		"m + 0*x != 64 or int(x^n, 1) > -1000 on [-5, 2] for m in (1, 1000), n in [sqrt(m), sqrt(m)]": "proved",
		"roots(x^(0*n + 2) - 1) == 2 for n in (1, 2)":                                                 "proved",
		"a^x > -5 on (1, 2) for a in [0, 0]":                                                          "proved",
		"a^n > 0 for n in (2, 4), a in (-1, 1)":                                                       "proved",
		"if(a > 0, dilog(1/3) + dilog(-1/3) - dilog(1/9)/2, x) >= 0 on (0, 1) for a in (0, 1)":        "internal",
		"int(1/cbrt(x)^2, -1, a) < 4 + x on (0, 1) for a in [-1/2, 5]":                                "proved",
		"int(1/sqrt(1 - x), 0, a) < 2 + x on [0, 1] for a in [0, 1]":                                  "proved",
		"int(log(x), a, 1) > x - 2 on [0, 1] for a in [0, 1]":                                         "proved",
		"roots(if(x > 0, x - int(a/sqrt(x), 0, x), 1)) == 1 for a in (1, 2)":                          "assert-false",
	} {
		if verdictOn(t, claim) == wrong {
			t.Errorf("%s: %s", claim, wrong)
		}
	}
}
