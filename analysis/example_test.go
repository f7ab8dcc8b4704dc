package analysis_test

import (
	"context"
	"fmt"
	"log"

	"github.com/eisf-lang/eisf/analysis"
	"github.com/eisf-lang/eisf/solver"
)

func Example() {
	ctx := context.Background()
	snapshot, err := analysis.New(solver.Options{}).Analyze(ctx, "gauss = exp(-x^2)\narea = int(guass)\n")
	if err != nil {
		log.Fatal(err)
	}
	found, err := snapshot.Check(ctx, analysis.CheckOptions{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(found[0].Code, "-", found[0].Message)
	edits, err := found[0].Fixes[0].Edits(ctx)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Print(analysis.Apply(snapshot.Text(), edits))
	// Output:
	// unknown-name - unknown name `guass`; did you mean `gauss`?
	// gauss = exp(-x^2)
	// area = int(gauss)
}

func ExampleSnapshot_BlockEdit() {
	ctx := context.Background()
	snapshot, err := analysis.New(solver.Options{}).Analyze(ctx, "pair = exp(x) + exp(x^2)\n")
	if err != nil {
		log.Fatal(err)
	}
	pair := snapshot.Declarations()[0]
	sequence, err := solver.Solve(ctx, pair.Expr, solver.Options{Strategy: solver.Paper})
	if err != nil {
		log.Fatal(err)
	}
	edit, err := snapshot.BlockEdit(pair.Name, sequence)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Print(analysis.Apply(snapshot.Text(), []analysis.Edit{edit}))
	// Output:
	// pair = exp(x) + exp(x^2)
	//
	// sequence pair {
	//   f1 = exp(x)
	//   f2 = exp(x^2)
	//
	//   g1 = f1^-1*f2 + 1
	//   h1 = f1^-1
	//   g2 = 2*x - 1
	//   h2 = f1*f2^-1
	//   g3 = 2
	// }
}
