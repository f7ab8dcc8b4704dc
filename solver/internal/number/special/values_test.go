package special_test

import (
	"math/big"
	"os"
	"strconv"
	"strings"
	"testing"

	"github.com/eisf-lang/eisf/solver/internal/number/ball"
)

const (
	fiftyDigits = 167 // bits
	// slack is how many bits short of the precision a result may be.
	slack = 5
)

// A row is a line of testdata/values.tsv.
type row struct {
	name, label string
	f           ball.Function
	x, value    num
}

func readTable(t *testing.T) []row {
	data, err := os.ReadFile("testdata/values.tsv")
	if err != nil {
		t.Fatal(err)
	}
	var rows []row
	for line := range strings.Lines(string(data)) {
		if !strings.HasPrefix(line, "#") {
			cell := strings.Split(strings.TrimSpace(line), "\t")
			label := cell[0] + "(" + cell[1] + "; " + cell[2] + ")"
			rows = append(rows, row{cell[0], label, bind(t, cell[0], cell[1]), argument(t, cell[2]), decimal(t, cell[3])})
		}
	}
	return rows
}

// argument reads an exact sum of doubles and of terms such as 3p-70.
func argument(t testing.TB, text string) num {
	var sum num
	for _, term := range strings.Fields(text) {
		mantissa, exponent, _ := strings.Cut(term, "p")
		double, err := strconv.ParseFloat(mantissa, 64)
		if err != nil {
			t.Fatal(err)
		}
		sum = ball.At(nil, 2000).Add(sum, ball.FromFloat(big.NewFloat(double)).Shift(power(t, exponent)))
	}
	return sum
}

// decimal encloses a number that was rounded to 60 digits.
func decimal(t testing.TB, text string) num {
	mantissa, exponent, _ := strings.Cut(text, "e")
	digits, ok := new(big.Rat).SetString(mantissa)
	if !ok {
		t.Fatalf("bad value %q", text)
	}
	c := ball.At(nil, 256)
	value := c.Mul(c.Rat(digits), c.PowInt(ball.Int(10), int(power(t, exponent))))
	return value.Widen(value.Upper().Shift(-196))
}

func power(t testing.TB, exponent string) int64 {
	if exponent == "" {
		return 0
	}
	n, err := strconv.ParseInt(exponent, 10, 64)
	if err != nil {
		t.Fatal(err)
	}
	return n
}

func TestValuesEncloseMpmaths(t *testing.T) {
	for _, r := range readTable(t) {
		for _, prec := range []uint{30, 64, fiftyDigits, 700} {
			got := r.f(ball.At(nil, prec), r.x)
			if !encloses(got, r.value) || got.Accuracy() < int64(prec)-slack {
				t.Errorf("%s at %d bits = %v, want %v", r.label, prec, got, r.value)
			}
		}
	}
}

func TestTableCoversEveryBuiltin(t *testing.T) {
	count := map[string]int{}
	for _, r := range readTable(t) {
		count[r.name]++
	}
	for _, fn := range builtins {
		if count[fn.Name] < 15 {
			t.Errorf("%s has only %d reference values", fn.Name, count[fn.Name])
		}
	}
}
