package latex

import (
	"cmp"
	"fmt"
	"math/big"
	"regexp"
	"strings"
)

var (
	whole      = regexp.MustCompile(`^\d+$`)
	scientific = regexp.MustCompile(`^([\d.]+)[eE]\+?(-?)0*(\d+)$`)
)

func (s setter) number(text string) box {
	if s.FromSolver {
		text = cmp.Or(shortened(text, "1"), text)
	}
	return literal(text)
}

func literal(text string) box {
	parts := scientific.FindStringSubmatch(text)
	switch {
	case strings.ContainsAny(text, "xX"):
		return box{math: typewriter(text), binds: bindsFactor}
	case parts == nil:
		return box{math: text, binds: bindsAtom}
	case parts[1] == "1":
		return box{math: "10^{" + parts[2] + parts[3] + "}", binds: bindsFactor}
	}
	return box{math: parts[1] + ` \cdot 10^{` + parts[2] + parts[3] + "}", binds: bindsProduct}
}

// manyZeros is as many as are hard to count.
const manyZeros = "00000"

// shortened is num/den exactly, as a literal such as 2.5e-14, if that spares many zeros. Otherwise it is empty.
func shortened(num, den string) string {
	if !strings.HasSuffix(num, manyZeros) && !strings.HasSuffix(den, manyZeros) || !whole.MatchString(num+den) {
		return ""
	}
	n, _ := new(big.Int).SetString(num, 10)
	d, _ := new(big.Int).SetString(den, 10)
	if n.Sign() == 0 || d.Sign() == 0 {
		return ""
	}
	value := new(big.Rat).SetFrac(n, d)
	places, exact := value.FloatPrec()
	if !exact {
		return ""
	}
	all := strings.TrimLeft(strings.Replace(value.FloatString(places), ".", "", 1), "0")
	digits := strings.TrimRight(all, "0")
	if len(digits)+len("e-10") > max(len(num), len(den)) {
		return ""
	}
	return fmt.Sprintf("%se%d", strings.TrimSuffix(digits[:1]+"."+digits[1:], "."), len(all)-1-places)
}

// coefficient matches one in the LaTeX of a polynomial, after what stands before it.
var coefficient = regexp.MustCompile(`((?:^|[ (])-?)(?:\\frac\{(\d+)\}\{(\d+)\}|(\d+))`)

func shortenCoefficient(term string) string {
	if !strings.Contains(term, manyZeros) {
		return term
	}
	return coefficient.ReplaceAllStringFunc(term, func(found string) string {
		parts := coefficient.FindStringSubmatch(found)
		if short := shortened(parts[2]+parts[4], cmp.Or(parts[3], "1")); short != "" {
			return parts[1] + literal(short).math
		}
		return found
	})
}
