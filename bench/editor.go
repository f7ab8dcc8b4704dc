package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"
)

func init() { register(section{order: 35, name: "editor", title: "In the editor", run: editing}) }

const explosiveBody = "exp(x) + exp(x^2) + exp(x^3) + exp(x^4) + exp(x^5) + exp(x^6) + x"

// Under these settings, solving explosiveBody goes on for as long as it is measured.
var endlessSolving = object{"strategy": "paper", "budget": 0}

func editing(s *bench) error {
	paragraph("A client drives `eisf-lsp` over pipes, and times each message until its answer has been read. " +
		"An edit changes the first line, alternately to something new and to something that only the solver can fault.")
	header("case", "median ms", "90% ms", "worst ms")
	var explosives strings.Builder
	for i := range 50 {
		fmt.Fprintf(&explosives, "big%d = %s + %[1]d\n", i, explosiveBody)
	}
	return errors.Join(
		s.timeEdits("diagnostics after an edit among 5,000 declarations", nil, mixedDeclarations(5000)),
		s.timeEdits("diagnostics after an edit among 50 explosive declarations", endlessSolving, explosives.String()),
		s.timeHovers("first hover on a cheap declaration, when idle", nil, "x"),
		s.timeHovers("first hover on a cheap declaration, while an explosive one is solved", endlessSolving, explosiveBody),
		s.timeExplosiveHovers(),
		s.editorMemory(),
	)
}

// timeEach prints a row for 100 runs of step, with pauses as a typist makes them.
func timeEach(name string, step func(i int) error) error {
	times := make([]time.Duration, 100)
	for i := range times {
		time.Sleep(30 * time.Millisecond)
		start := time.Now()
		if err := step(i); err != nil {
			return err
		}
		times[i] = time.Since(start)
	}
	slices.Sort(times)
	row(name, median(times), times[len(times)*9/10], times[len(times)-1])
	return nil
}

func (s *bench) timeEdits(name string, settings object, text string) error {
	// The last line is solved last, so its diagnostic shows that the rest is under way or done.
	const sentinel, code = "last = inv(x - x)\n", "defined-nowhere"
	return s.withServer(settings, "edited = x\n"+text+sentinel, func(c *lspClient) error {
		if err := c.awaitCodes(code); err != nil {
			return err
		}
		return timeEach(name, func(i int) error {
			if i%2 == 0 {
				return c.setLine(0, fmt.Sprintf("edited = exp(x) - %d*x", i), code)
			}
			return c.setLine(0, fmt.Sprintf("edited = %d/(x - x)", i), code+" "+code)
		})
	})
}

func (s *bench) timeHovers(name string, settings object, first string) error {
	text := "first = " + first + "\n"
	for i := range 100 {
		text += fmt.Sprintf("cheap%d = exp(x) - x - %d\n", i, i+2)
	}
	return s.withServer(settings, text, func(c *lspClient) error {
		time.Sleep(time.Second)
		complete := 0
		defer func() { row(fmt.Sprintf("(%d of those 100 had the roots and the graph)", complete), "", "", "") }()
		return timeEach(name, func(i int) error {
			hover, err := c.hover(i + 1)
			if strings.Contains(hover, "image/svg") {
				complete++
			}
			if err == nil && !strings.Contains(hover, "3 steps") {
				err = fmt.Errorf("the hover lacks the sequence: %s", hover)
			}
			return err
		})
	})
}

func (s *bench) timeExplosiveHovers() error {
	return s.withServer(endlessSolving, "big = "+explosiveBody+"\n", func(c *lspClient) error {
		return timeEach("hover on the explosive declaration that is being solved", func(int) error {
			_, err := c.hover(0)
			return err
		})
	})
}

func (s *bench) editorMemory() error {
	paragraph("The server's resident memory as a file of 100 declarations is edited, each time into something new, with a hover after every tenth edit.")
	header("edits", "MB")
	return s.withServer(nil, "edited = x\n"+mixedDeclarations(100), func(c *lspClient) error {
		for i := 1; i <= 10_000; i++ {
			err := c.setLine(0, fmt.Sprintf("edited = exp(x) - %d*x", i), "")
			if err == nil && i%10 == 0 {
				_, err = c.hover(0)
			}
			if err == nil && (i == 1000 || i%2500 == 0) {
				var resident float64
				resident, err = c.residentMB()
				row(i, resident)
			}
			if err != nil {
				return err
			}
		}
		return nil
	})
}
