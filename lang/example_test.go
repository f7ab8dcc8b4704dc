package lang_test

import (
	"fmt"

	"github.com/eisf-lang/eisf/lang"
)

func ExampleFormat() {
	fmt.Println(lang.Format("f:=2x²−e**{−x}; assert f≥−1 on[0,∞)"))
	fmt.Println(lang.Format("f = (x + 1"))
	// Output:
	// f = 2*x^2 - e^(-x)
	// assert f >= -1 on [0, inf)
	//  <nil>
	//  1:5: `(` is never closed
}

func ExampleParse() {
	file := lang.Parse("é = 1/2x\n\n# Planck's law.\nplanck(t) = t^3/(e^t - 1)\n")
	for _, err := range file.Errors() {
		fmt.Println(err)
	}
	for _, decl := range file.Declarations() {
		fmt.Printf("%+v\n", decl)
	}
	// Output:
	// 1:5: `1/2x` is ambiguous: it is not clear where the denominator ends; write `1/(2*x)` or `1/2*x`
	// {Name:planck Variable:t Body:t^3/(e^t - 1) Doc:Planck's law.}
}
