package report

import (
	"io"

	"github.com/eisf-lang/eisf/internal/show/words"
	"github.com/eisf-lang/eisf/solver"
)

// A Region is what where found for one claim.
type Region struct {
	Claim
	words.Region
}

// RegionsText writes each set, under its assertion if that is in a file.
func RegionsText(w io.Writer, regions []Region, _ bool) error {
	out := newTextWriter(w)
	for _, r := range regions {
		out.aboutClaim(r.Claim, r.Lines())
	}
	return out.Flush()
}

// A placeJSON reads as an interval and, if it is a point, as a value.
type placeJSON struct {
	spanJSON
	Approx *string       `json:"approx"`
	Exact  *string       `json:"exact"`
	From   enclosureJSON `json:"from"`
	To     enclosureJSON `json:"to"`
}

func placeOf(s solver.Span) placeJSON {
	place := placeJSON{spanJSON: spanOf(s), From: enclosureOf(s.Lo), To: enclosureOf(s.Hi)}
	if words.IsPoint(s) {
		place.Approx, place.Exact = place.From.Approx, place.From.Exact
	}
	return place
}

// RegionsJSON writes {"results": [...]}.
func RegionsJSON(w io.Writer, regions []Region) error {
	type result struct {
		Claim
		Status    string         `json:"status"`
		Period    *enclosureJSON `json:"period,omitempty"`
		Intervals []placeJSON    `json:"intervals"`
		Undecided []gapJSON      `json:"undecided"`
	}
	return writeResults(w, regions, func(r Region) result {
		return result{r.Claim, completeUnless(len(r.Gaps) > 0), periodOf(r.Period), each(r.Spans, placeOf), gapsOf(r.Gaps, r.Variable)}
	})
}
