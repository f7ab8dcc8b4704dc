package special_test

import (
	"fmt"
	"math"
	"os"
	"strings"
	"testing"

	"github.com/eisf-lang/eisf/solver/internal/number/ball"
)

// BenchmarkValues times the cases of bench/values.tsv, each at 16 arguments of
// full length. The values section of the bench command sets them beside mpmath.
func BenchmarkValues(b *testing.B) {
	data, err := os.ReadFile("../../../../bench/values.tsv")
	if err != nil {
		b.Fatal(err)
	}
	for line := range strings.Lines(string(data)) {
		if strings.HasPrefix(line, "#") {
			continue
		}
		cell := strings.Split(strings.TrimSpace(line), "\t")
		f, from, to := bind(b, cell[1], cell[2]), argument(b, cell[3]), argument(b, cell[4])
		for _, digits := range []float64{50, 1000} {
			c := ball.At(nil, uint(math.Round((digits+1)*math.Log2(10)))) // as mpmath does
			var points [16]num
			for i := range points {
				points[i] = c.Add(from, c.Div(c.Mul(c.Sub(to, from), ball.Int(int64(i+1))), ball.Int(17))).Mid()
			}
			b.Run(fmt.Sprint(cell[1], "/", digits), func(b *testing.B) {
				for _, x := range points {
					f(c, x) // fills the caches
				}
				for i := 0; b.Loop(); i++ {
					f(c, points[i%len(points)])
				}
			})
		}
	}
}
