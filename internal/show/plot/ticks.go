package plot

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/eisf-lang/eisf/internal/show/words"
)

// A tick is a round coordinate with its label.
type tick struct {
	at    float64
	label string
}

// ticks are at most about that many multiples of 1, 2 or 5 times a power of ten.
func ticks(e extent, most int) []tick {
	power := int(math.Floor(math.Log10(e.size() / float64(most))))
	multiple := int64(1)
	for _, multiple = range []int64{1, 2, 5, 10} {
		if float64(multiple)*math.Pow10(power)*float64(most) >= e.size() {
			break
		}
	}
	step := float64(multiple) * math.Pow10(power)
	var result []tick
	for k := int64(math.Ceil(e.lo/step - 1e-6)); float64(k) <= e.hi/step+1e-6; k++ {
		at, _ := strconv.ParseFloat(fmt.Sprintf("%de%d", k*multiple, power), 64)
		result = append(result, tick{at, number(at, -1, step < 1e-5 || step > 2e5)})
	}
	return result
}

// number writes v to that many digits, or -1 for all.
func number(v float64, digits int, scientific bool) string {
	v, _ = strconv.ParseFloat(strconv.FormatFloat(v, 'g', digits, 64), 64)
	text := strconv.FormatFloat(v, 'f', -1, 64)
	if short := strconv.FormatFloat(v, 'e', -1, 64); v != 0 && (scientific && len(short) < len(text)+4 || len(short)+2 < len(text)) {
		text = words.ShortExponent(short)
	}
	return strings.ReplaceAll(text, "-", "−")
}
