package solver_test

import (
	"context"
	"fmt"
	"log"

	"github.com/eisf-lang/eisf/solver"
)

func ExampleSolve() {
	ctx, x := context.Background(), solver.X()
	first, _ := solver.Call(ctx, "exp", []solver.Expr{x}, solver.Options{})
	second, _ := solver.Call(ctx, "exp", []solver.Expr{solver.Product(x, x)}, solver.Options{})

	sequence, err := solver.Solve(ctx, solver.Sum(first, second), solver.Options{Strategy: solver.Paper})
	if err != nil {
		log.Fatal(err)
	}
	for i := range sequence.Len() {
		g, h := sequence.Row(i)
		fmt.Printf("g = %v, h = %v\n", g, h)
	}
	// Output:
	// g = f1^-1*f2 + 1, h = f1^-1
	// g = 2*x - 1, h = f1*f2^-1
	// g = 2, h = 1
}

func ExampleNormalize() {
	ctx, x := context.Background(), solver.X()
	power, _ := solver.Power(x, x)

	tower, err := solver.Normalize(ctx, solver.Sum(power, x), solver.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for _, generator := range tower.Generators() {
		fmt.Println(generator.Name, "=", generator.Definition)
	}
	fmt.Println(tower.Normal(), "has rank", tower.Rank())
	// Output:
	// f1 = inv(x)
	// f2 = log(x)
	// f3 = exp(x*f2)
	// f3 + x has rank 3
}
