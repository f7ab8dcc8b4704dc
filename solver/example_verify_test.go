package solver_test

import (
	"context"
	"fmt"

	"github.com/eisf-lang/eisf/solver"
)

func ExampleVerify() {
	ctx, x := context.Background(), solver.X()
	square := solver.Product(x, x)
	slope, _ := solver.Derivative(ctx, square, solver.Options{})
	last, _ := solver.Derivative(ctx, slope, solver.Options{})

	fmt.Println(solver.Verify(ctx, square, []solver.Row{{G: square}, {G: slope}, {G: last}}, solver.Options{}))
	fmt.Println(solver.Verify(ctx, x, []solver.Row{{G: square, H: x}, {G: slope}, {G: last}}, solver.Options{}))
	// Output:
	// <nil>
	// h1 is zero at x = 0
}
