package main

import (
	"fmt"
	"slices"
	"strings"
	"time"
)

const explosiveBody = "exp(x) + exp(x^2) + exp(x^3) + exp(x^4) + exp(x^5) + exp(x^6) + x"

// Under these settings, solving explosiveBody goes on for as long as it is measured.
var endlessSolving = object{"strategy": "paper", "budget": 0}

func editing(b *bench) {
	paragraph("A client drives `eisf-lsp` over pipes, and times each message until its answer has been read. " +
		"An edit changes the first line, alternately to something new and to something that only the solver can fault.")
	header("case", "median ms", "90% ms", "worst ms")
	var explosives strings.Builder
	for i := range 50 {
		fmt.Fprintf(&explosives, "big%d = %s + %[1]d\n", i, explosiveBody)
	}
	b.timeEdits("diagnostics after an edit among 5,000 declarations", nil, mixedDeclarations(5000))
	b.timeEdits("diagnostics after an edit among 50 explosive declarations", endlessSolving, explosives.String())
	b.timeHovers("first hover on a cheap declaration, when idle", nil, "x")
	b.timeHovers("first hover on a cheap declaration, while an explosive one is solved", endlessSolving, explosiveBody)
	b.withServer(endlessSolving, "big = "+explosiveBody+"\n", func(c *lspClient) {
		timeEach("hover on the explosive declaration that is being solved", func(int) { c.hover(0) })
	})
	b.editorMemory()
}

// timeEach prints a row for 100 runs of step, with pauses as a typist makes them.
func timeEach(name string, step func(i int)) {
	times := make([]time.Duration, 100)
	for i := range times {
		time.Sleep(30 * time.Millisecond)
		start := time.Now()
		step(i)
		times[i] = time.Since(start)
	}
	slices.Sort(times)
	row(name, median(times), times[len(times)*9/10], times[len(times)-1])
}

func (b *bench) timeEdits(name string, settings object, text string) {
	// The last line is solved last, so its diagnostic shows that the rest is under way or done.
	const sentinel, code = "last = inv(x - x)\n", "defined-nowhere"
	b.withServer(settings, "edited = x\n"+text+sentinel, func(c *lspClient) {
		c.awaitCodes(code)
		timeEach(name, func(i int) {
			if i%2 == 0 {
				c.setFirstLine(fmt.Sprintf("edited = exp(x) - %d*x", i), code)
			} else {
				c.setFirstLine(fmt.Sprintf("edited = %d/(x - x)", i), code, code)
			}
		})
	})
}

func (b *bench) timeHovers(name string, settings object, first string) {
	text := "first = " + first + "\n"
	for i := range 100 {
		text += fmt.Sprintf("cheap%d = exp(x) - x - %d\n", i, i+2)
	}
	b.withServer(settings, text, func(c *lspClient) {
		time.Sleep(time.Second)
		complete := 0
		timeEach(name, func(i int) {
			hover := c.hover(i + 1)
			if strings.Contains(hover, "image/svg") {
				complete++
			}
			if !strings.Contains(hover, "3 steps") {
				failf("the hover lacks the sequence: %s", hover)
			}
		})
		row(fmt.Sprintf("(%d of those 100 had the roots and the graph)", complete), "", "", "")
	})
}

func (b *bench) editorMemory() {
	paragraph("The server's resident memory as a file of 100 declarations is edited, each time into something new, with a hover after every tenth edit.")
	header("edits", "MB")
	b.withServer(nil, "edited = x\n"+mixedDeclarations(100), func(c *lspClient) {
		for i := 1; i <= 10_000; i++ {
			c.setFirstLine(fmt.Sprintf("edited = exp(x) - %d*x", i))
			if i%10 == 0 {
				c.hover(0)
			}
			if i == 1000 || i%2500 == 0 {
				row(i, c.resident())
			}
		}
	})
}
