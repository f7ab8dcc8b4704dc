package main

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

var noticeName = regexp.MustCompile(`(?i)^(licen[cs]e|copying|notice|patents)(-\w+)?(\.(md|txt))?$`)

// notices collects the licences of Go and of the modules linked into the programs for t.
func notices(t target) ([]byte, error) {
	goroot, err := output(t.goCommand("env", "GOROOT"))
	if err != nil {
		return nil, err
	}
	const format = "{{with .Module}}{{if not .Main}}{{.Path}} {{.Version}}\t{{.Dir}}{{end}}{{end}}"
	modules, err := output(t.goCommand("list", "-deps", "-f", format, "./cmd/..."))
	if err != nil {
		return nil, err
	}
	text := []byte("The programs eisf-lsp and eisf-fmt include the following software.\n")
	for _, line := range slices.Compact(slices.Sorted(strings.Lines("Go\t" + string(goroot) + string(modules)))) {
		name, dir, _ := strings.Cut(strings.TrimSpace(line), "\t")
		licence, err := readNotices(dir)
		if err != nil {
			return nil, err
		}
		text = fmt.Appendf(text, "\n==== %s ====\n\n%s", name, licence)
	}
	return text, nil
}

func readNotices(dir string) ([]byte, error) {
	entries, err := os.ReadDir(dir)
	if err != nil {
		return nil, err
	}
	var text []byte
	for _, entry := range entries {
		if noticeName.MatchString(entry.Name()) {
			data, err := os.ReadFile(filepath.Join(dir, entry.Name()))
			if err != nil {
				return nil, err
			}
			text = append(append(text, data...), '\n')
		}
	}
	if text == nil {
		return nil, fmt.Errorf("%s has no licence file", dir)
	}
	return text, nil
}
