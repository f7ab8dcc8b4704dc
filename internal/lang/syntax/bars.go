package syntax

import "slices"

// A pairing says of each bar of a sum whether it opens.
type pairing []bool

// A barRun is bars in a row. Its first few close and the rest open, since
// nothing can stand between an opening bar and a closing one.
type barRun struct {
	size           int
	fewest, most   int // that can close
	lowest, utmost int // depth after it from which the later bars can pair up
}

// maxOrTrials bounds the || of one sum that are tried as `or`, as each costs a pass.
const maxOrTrials = 16

// pairBars gives the bars of one sum their kinds, or else records a fault. Where
// they cannot all be bars, a || between two comparisons may be `or`.
func (p *parser) pairBars(bars []int, betweenComparisons func(int) bool) {
	if len(bars) == 0 {
		return
	}
	readings, or := p.pairings(bars), -1
	if betweenComparisons(bars[0]) {
		or = p.findOr(bars, len(readings) > 0)
	}
	switch {
	case or >= 0 && len(readings) == 0:
		p.readAsOr(bars[or])
		never := func(int) bool { return false }
		p.pairBars(bars[:or], never)
		p.pairBars(bars[or+2:], never)
	case or < 0 && len(readings) == 1:
		for k, opens := range readings[0] {
			if p.tokens[bars[k]].Kind = tokenCloseBar; opens {
				p.tokens[bars[k]].Kind = tokenOpenBar
			}
		}
	case len(readings) > 0:
		if p.barFaults == nil {
			p.barFaults = map[int]func() *Error{}
		}
		p.barFaults[bars[0]] = func() *Error { return p.ambiguousBars(bars, readings, or) }
	}
}

// findOr is the place in bars of a || on each side of which the others pair up,
// or -1. One with space around it comes first, and is the only kind that counts
// if it could be bars too.
func (p *parser) findOr(bars []int, couldBeBars bool) int {
	var lone, tight []int
	for k := 0; k+1 < len(bars); k += 2 {
		if p.isLoneBarPair(bars[k]) {
			lone = append(lone, k)
		} else if p.isBarPair(bars[k]) && !couldBeBars {
			tight = append(tight, k)
		}
	}
	splits := func(k int) bool { return len(p.pairings(bars[:k])) > 0 && len(p.pairings(bars[k+2:])) > 0 }
	for _, trials := range [][]int{lone, tight} {
		trials = slices.DeleteFunc(trials[:min(len(trials), maxOrTrials)], func(k int) bool { return !splits(k) })
		if len(trials) == 1 {
			return trials[0]
		}
	}
	return -1
}

// pairings is none, the only one, or the two that close soonest and latest.
// Nobody reads |x| - 2|y| as |x*|-2|*y|, so a bar after an operand opens before
// a sign only if that is a minus with no space around it, or if nothing else fits.
func (p *parser) pairings(bars []int) []pairing {
	for _, anySign := range []bool{false, true} {
		if runs := p.barRuns(bars, anySign); boundDepths(runs) {
			soonest, latest := pair(runs, true), pair(runs, false)
			return slices.CompactFunc([]pairing{soonest, latest}, slices.Equal)
		}
	}
	return nil
}

func (p *parser) barRuns(bars []int, anySign bool) (runs []barRun) {
	for len(bars) > 0 {
		run := barRun{size: 1}
		for run.size < len(bars) && bars[run.size] == bars[0]+run.size {
			run.size++
		}
		if p.followsOperand(bars[0]) {
			run.most = run.size
		}
		after := bars[0] + run.size
		next := p.at(after)
		tightMinus := next.Kind == TokenMinus && !next.Spaced && !p.at(after+1).Spaced
		canOpen := startsOperand(next) && (!p.inAssertion || !p.is(next, "on")) || isSign(next) && (run.most == 0 || anySign || tightMinus)
		if !canOpen {
			run.fewest = run.size
		}
		runs, bars = append(runs, run), bars[run.size:]
	}
	return runs
}

func (p *parser) followsOperand(i int) bool { return i > 0 && endsOperand(p.at(i-1)) }

// boundDepths fills in the depths of runs, last first, and reports whether the
// bars can pair up. Every second depth from lowest to utmost is possible.
func boundDepths(runs []barRun) bool {
	lowest, utmost := 0, 0
	for i := range slices.Backward(runs) {
		run := &runs[i]
		run.lowest, run.utmost = lowest, utmost
		closing := max(run.fewest, run.size-utmost)
		if closing > run.most {
			return false
		}
		after := max(lowest, run.size-closing)
		after += (after - lowest) % 2
		lowest, utmost = after-run.size+2*closing, utmost-run.size+2*run.most
	}
	return lowest == 0
}

// pair closes as many bars as it can in each run if soonest is set, and else as few.
func pair(runs []barRun, soonest bool) (opens pairing) {
	depth := 0
	for _, run := range runs {
		closing := max(run.fewest, (depth+run.size-run.utmost)/2)
		if soonest {
			closing = min(run.most, depth, (depth+run.size-run.lowest)/2)
		}
		for k := range run.size {
			opens = append(opens, k >= closing)
		}
		depth += run.size - 2*closing
	}
	return opens
}

// barFault explains the bar at token i, which was given no role.
func (p *parser) barFault(i int) *Error {
	if explain := p.barFaults[i]; explain != nil {
		return explain()
	}
	message := "the bars do not pair up; an absolute value is written `|u|` or `abs(u)`"
	if p.brackets != nil {
		message += ", and `or` stands between two comparisons"
	}
	return syntaxError(p.at(i).Span, message)
}

// ambiguousBars offers each reading with its products written out, which leaves
// no other. Unless or is -1, the || at that place in bars could be a connective.
func (p *parser) ambiguousBars(bars []int, readings []pairing, or int) *Error {
	var fixes [][]Edit
	if or >= 0 {
		fixes = append(fixes, []Edit{{Span{p.at(bars[or]).Start, p.at(bars[or] + 1).End}, "or"}})
	}
	for _, opens := range readings {
		var edits []Edit
		for k, i := range bars {
			afterClosing := k > 0 && bars[k-1] == i-1 && !opens[k-1]
			if opens[k] && k > 0 && (afterClosing || p.followsOperand(i)) {
				edits = append(edits, insert(p.at(i).Start, "*"))
			} else if !opens[k] && startsOperand(p.at(i+1)) {
				edits = append(edits, insert(p.at(i).End, "*"))
			}
		}
		fixes = append(fixes, edits)
	}
	return p.readings(Span{p.at(bars[0]).Start, p.at(bars[len(bars)-1]).End}, "it is not clear how the bars pair up", fixes...)
}
