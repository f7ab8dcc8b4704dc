package budget

import (
	"context"
	"errors"
	"testing"

	"github.com/eisf-lang/eisf/solver/internal/why"
)

func TestLimits(t *testing.T) {
	for name, c := range map[string]struct {
		job  func(*Meter)
		want error
	}{
		"all of the work":      {func(m *Meter) { m.Spend(60); m.Spend(40) }, nil},
		"one unit more":        {func(m *Meter) { m.Spend(60); m.Spend(41) }, ErrExceeded},
		"an overflowed amount": {func(m *Meter) { m.Spend(-1) }, ErrExceeded},
		"too much memory":      {func(m *Meter) { m.Hold(defaultBytes); m.Hold(1) }, ErrExceeded},
		"released memory":      {func(m *Meter) { m.Hold(defaultBytes); m.Release(1); m.Hold(1) }, nil},
	} {
		if err := Run(t.Context(), 100, c.job); !errors.Is(err, c.want) {
			t.Errorf("%s: got %v, want %v", name, err, c.want)
		}
	}
}

func TestTryKeepsItsCostAndTheOuterLimit(t *testing.T) {
	err := Run(t.Context(), 100, func(m *Meter) {
		if m.Try(30, func() { m.Hold(defaultBytes); m.Spend(20); m.Spend(20) }) || m.Left() != 80 {
			t.Errorf("after a failed try, %d is left", m.Left())
		}
		m.Hold(defaultBytes)
		if m.Try(1000, func() { m.Spend(81) }) || !m.Try(1000, func() { m.Spend(80) }) {
			t.Error("a try is not held to what is left")
		}
	})
	if err != nil {
		t.Error(err)
	}
}

func TestCancellationPassesThroughTry(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	err := Run(ctx, Unlimited, func(m *Meter) {
		m.Try(Unlimited, func() { cancel(); m.Spend(pollInterval) })
		t.Error("the job went on")
	})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestGivingUpIsNotRunningOut(t *testing.T) {
	err := Run(t.Context(), 100, func(m *Meter) {
		if got := m.Share(1, 2, func() { m.GiveUp(why.NearZero) }); got != why.NearZero || m.Starved() != 0 {
			t.Errorf("after giving up: %v, with %d shares starved", got, m.Starved())
		}
		if got := m.Share(1, 2, func() { m.Spend(51) }); got != why.Budget || m.Starved() != 1 {
			t.Errorf("after running out: %v, with %d shares starved", got, m.Starved())
		}
	})
	if err != nil {
		t.Error(err)
	}
}
