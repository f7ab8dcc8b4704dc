package main

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
)

var noticeName = regexp.MustCompile(`(?i)^(licen[cs]e|copying|notice|patents)(-\w+)?(\.(md|txt))?$`)

// Not every installation of Go has its licence file, but its x modules have the same one.
const preamble = `The programs eisf-lsp and eisf-fmt include the modules below. They also include Go's
runtime and standard library, whose notices are those given for golang.org/x/text.
`

// notices collects the licences of the modules linked into the programs for t.
func notices(t target) ([]byte, error) {
	const format = "{{with .Module}}{{if not .Main}}{{.Path}} {{.Version}}\t{{.Dir}}{{end}}{{end}}"
	modules, err := output(t.goCommand("list", "-deps", "-f", format, "./cmd/..."))
	if err != nil {
		return nil, err
	}
	text := []byte(preamble)
	for _, line := range slices.Compact(slices.Sorted(strings.Lines(string(modules)))) {
		name, dir, _ := strings.Cut(strings.TrimSpace(line), "\t")
		licences, err := readMatching(dir, noticeName.MatchString, "*")
		if err != nil {
			return nil, err
		}
		if licences == nil {
			return nil, fmt.Errorf("%s has no licence file", dir)
		}
		text = fmt.Appendf(text, "\n==== %s ====\n\n", name)
		for _, licence := range licences {
			text = append(append(text, licence.data...), '\n')
		}
	}
	return text, nil
}
