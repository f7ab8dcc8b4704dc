package syntax

import (
	"reflect"
	"slices"
	"testing"
)

func addSeeds(f *testing.F) {
	for _, table := range []string{"trees.txt", "typed.txt"} {
		for _, row := range rows(f, table) {
			f.Add(row[0], uint(3), uint(7))
		}
	}
	for _, c := range layouts(f) {
		f.Add(c.typed, uint(40), uint(90))
	}
	f.Add("assert |a|b|c| < 1 || x > 0 for all x > -1\nf = if((x < 1) + 0x1.8p, |x)\nxa = 0xa", uint(9), uint(20))
	f.Add("a = 1/2x + e^2x + 1 000 + 0,5 + √x² + 1_0\nsome prose // here", uint(0), uint(9))
}

// checkParse holds the rules of trees for text, and that reparsing it after an
// edit at offset gives what parsing does.
func checkParse(t *testing.T, text string, offset int) *File {
	file := Parse(text)
	checkTree(t, file)
	for _, old := range []string{text[:offset], text[offset:], text[:offset] + "\n" + text[offset:]} {
		if again := Parse(old).Reparse(text); !reflect.DeepEqual(again, file) {
			t.Fatalf("%q parses differently after %q", text, old)
		}
	}
	return file
}

func FuzzParse(f *testing.F) {
	addSeeds(f)
	f.Fuzz(func(t *testing.T, text string, a, b uint) {
		size := uint(len(text) + 1)
		file := checkParse(t, text, int(a%size))
		for _, n := range file.Path(int(b % size)) {
			if !n.Range().Contains(int(b % size)) {
				t.Fatalf("%q: the path to %d holds %v", text, b%size, n.Range())
			}
			if call, ok := n.(*Call); ok {
				if err := DecimalComma(text, call); err != nil {
					checkErrors(t, text, []*Error{err})
				}
			}
		}
		left, _, errs := file.ParseEquation(text)
		on, intervalErrs := file.ParseInterval(text)
		if (left == nil) == (len(errs) == 0) || (on == nil) == (len(intervalErrs) == 0) {
			t.Fatalf("%q: a fragment has both a tree and errors, or neither", text)
		}
		claim, claimErrs := file.ParseClaim(text)
		decl, declErrs := file.ParseDefinition(text)
		if (claim == nil) == (len(claimErrs) == 0) || decl != nil && len(declErrs) > 0 {
			t.Fatalf("%q: a statement alone has both a tree and errors, or neither", text)
		}
		checkErrors(t, text, slices.Concat(errs, intervalErrs, claimErrs, declErrs))
	})
}

func FuzzFormat(f *testing.F) {
	addSeeds(f)
	f.Fuzz(func(t *testing.T, text string, a, b uint) {
		if len(Parse(text).Errors) == 0 {
			checkedFormat(t, text)
		}
		start, end := int(a%uint(len(text)+1)), int(b%uint(len(text)+1))
		checkRangeFormat(t, text, Span{min(start, end), max(start, end)})
		checkRangeFormat(t, text, Span{0, len(text)})
	})
}
