package main

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"time"
)

// paragraph prints a paragraph.
func paragraph(format string, args ...any) { fmt.Printf("\n"+format+"\n", args...) }

// header starts a table. All columns but the first are aligned to the right.
func header(names ...string) {
	fmt.Printf("\n| %s |\n| --- |%s\n", strings.Join(names, " | "), strings.Repeat(" ---: |", len(names)-1))
}

// row prints a row of the current table: a duration in milliseconds, a float64
// to two places, and anything else as it is.
func row(cells ...any) {
	for _, cell := range cells {
		switch value := cell.(type) {
		case time.Duration:
			fmt.Printf("| %.1f ", value.Seconds()*1000)
		case float64:
			fmt.Printf("| %.2f ", value)
		default:
			fmt.Printf("| %v ", value)
		}
	}
	fmt.Println("|")
}

type megabytes float64

func (m megabytes) String() string { return fmt.Sprintf("%.1f", float64(m)) }

// ratios prints a line that sums up a column of them.
func ratios(name string, values []float64) {
	sum := 0.0
	for _, value := range values {
		sum += math.Log(value)
	}
	paragraph("%s: geometric mean %.2f, median %.2f, worst %.2f.", name, math.Exp(sum/float64(len(values))), median(values), slices.Max(values))
}
