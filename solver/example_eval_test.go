package solver_test

import (
	"context"
	"fmt"
	"math/big"

	"github.com/eisf-lang/eisf/solver"
)

func ExampleEval() {
	ctx, opts := context.Background(), solver.Options{Digits: 30}
	log, _ := solver.Call(ctx, "log", []solver.Expr{solver.X()}, opts)

	value, _ := solver.Eval(ctx, log, solver.Number(big.NewRat(2, 1)), opts)
	fmt.Println(value.Status, value.Approx)
	value, _ = solver.Eval(ctx, log, solver.Number(big.NewRat(-2, 1)), opts)
	fmt.Println(value.Why)
	// Output:
	// ok 0.693147180559945309417232121458
	// log(x) is undefined: log(u) needs u > 0, and x is -2
}
