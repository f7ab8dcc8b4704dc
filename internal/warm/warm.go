// Package warm readies memory for a short command, which would otherwise spend more time on
// page faults than on its answer. It only gives hints: nothing but speed depends on them.
//
// It imports next to nothing, so that it is initialised before the packages that fill the heap.
package warm

// Stack grows the stack of a new goroutine in one step. Each later step would look up every
// frame in the program's tables, and so fault their pages in.
func Stack() { withFrame[[48 << 10]byte](false) }

// withFrame needs a stack with room for a Frame, but writes none unless told to.
//
//go:noinline
func withFrame[Frame any](write bool) {
	if write {
		take(*new(Frame))
	}
}

//go:noinline
func take[Frame any](Frame) {}
