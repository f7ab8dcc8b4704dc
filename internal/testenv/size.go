package testenv

import "testing"

// Cases is n under go test -tags long, and otherwise a fifth of it, rounded up.
// A property test puts both its number of cases and its thresholds through it.
func Cases(n int) int {
	if long {
		return n
	}
	return (n + 4) / 5
}

// Slow skips the test, except under go test -tags long.
func Slow(t testing.TB) {
	t.Helper()
	if !long {
		t.Skip("slow: runs with -tags long")
	}
}
