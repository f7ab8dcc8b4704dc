package solver_test

import (
	"context"
	"fmt"
	"log"
	"math/big"

	"github.com/eisf-lang/eisf/solver"
)

func ExampleRoots() {
	x, two := solver.X(), solver.Number(big.NewRat(2, 1))
	left, _ := solver.Power(two, x)
	right, _ := solver.Power(x, two)
	set, err := solver.Roots(context.Background(), solver.Sum(left, solver.Neg(right)), solver.Interval{}, solver.Options{Digits: 6})
	if err != nil {
		log.Fatal(err)
	}
	for _, root := range set.Roots {
		fmt.Println(root.Approx)
	}
	fmt.Println("complete:", len(set.Gaps) == 0)
	// Output:
	// -0.766665
	// 2
	// 4
	// complete: true
}

func ExampleProve() {
	ctx, x := context.Background(), solver.X()
	exp, _ := solver.Call(ctx, "exp", []solver.Expr{x}, solver.Options{})
	tangent := solver.Sum(x, solver.Number(big.NewRat(1, 1)))
	verdict, err := solver.Prove(ctx, exp, ">", tangent, solver.Interval{}, solver.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(verdict.Outcome == solver.Refuted, verdict.Detail)
	// Output: true at x = 0 the left side is equal to the right
}
