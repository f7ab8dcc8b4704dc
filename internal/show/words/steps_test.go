package words

import (
	"reflect"
	"testing"

	"github.com/eisf-lang/eisf/solver"
)

func TestOutline(t *testing.T) {
	var steps []solver.Step
	for _, depth := range []int{1, 2, 5, 5, 3, 2, 0, 1} {
		steps = append(steps, solver.Step{Depth: depth, Text: "`a > 0`, so `b"})
	}
	var labels []string
	for _, step := range Outline(steps) {
		if labels = append(labels, step.Label); !reflect.DeepEqual(step.Phrase, Phrase{Formula("a > 0"), ", so ", "`b"}) {
			t.Errorf("the phrase is %#v", step.Phrase)
		}
	}
	if want := []string{"1", "1.1", "1.1.1", "1.1.2", "1.1.3", "1.2", "2", "2.1"}; !reflect.DeepEqual(labels, want) {
		t.Errorf("the labels are %q, want %q", labels, want)
	}
}
