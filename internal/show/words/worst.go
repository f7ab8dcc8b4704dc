package words

import "github.com/eisf-lang/eisf/solver"

// Worst says where a refuted inequality is worst, given the extremum of some subject in it.
func Worst(e solver.Extremum, subject, variable string) string {
	value, _ := shortest(e.Enclosure)
	if len(value) > len(e.Approx) && e.Approx != "" {
		value = e.Approx
	}
	if value == e.Approx && e.Lo != e.Hi && value != e.Exact {
		value = "about " + value
	}
	text := subject + " tends to " + value
	if e.Attained {
		text = subject + " is " + value
	}
	if len(e.At) > 0 {
		point, _ := shortest(e.At[0].Lo)
		place := "as " + variable + " tends to " + point
		if at := e.At[0]; e.Attained && at.Lo == at.Hi {
			place = "at " + variable + " = " + point
		} else if e.Attained {
			place = "on " + at.String()
		}
		text = "it is worst " + place + ", where " + text
	}
	if value == "inf" || value == "-inf" {
		text += ", so no bound would hold"
	}
	return text
}
