package eisf

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/eisf-lang/eisf/internal/testenv"
)

var (
	fencePattern = regexp.MustCompile("(?ms)^```(\\w*)([^\n]*)\n(.*?)^```$")
	linkPattern  = regexp.MustCompile(`\]\(([^)\s:]+)\)`)
)

func pages(t *testing.T) []string {
	return slices.DeleteFunc(testenv.Sources(t), func(name string) bool {
		return name != "README.md" && (filepath.Dir(name) != "docs" || filepath.Ext(name) != ".md")
	})
}

// TestExamples runs the examples of the README and the docs, which are of these kinds:
//
//	```ei             a file that check accepts
//	```ei error=CODE  a file for which check reports CODE
//	```ei file=NAME   the same, saved for the commands after it on the page
//	```console        lines "$ COMMAND", each followed by its output, where "..." skips lines
func TestExamples(t *testing.T) {
	testenv.Need(t, "sh")
	t.Setenv("PATH", testenv.Programs(t)+string(os.PathListSeparator)+os.Getenv("PATH"))
	for _, page := range pages(t) {
		t.Run(page, func(t *testing.T) {
			dir := t.TempDir()
			for _, fence := range fencePattern.FindAllStringSubmatch(testenv.ReadFile(t, page), -1) {
				switch kind, options, text := fence[1], fence[2], fence[3]; kind {
				case "ei":
					checkFile(t, dir, options, text)
				case "console":
					replay(t, dir, text)
				}
			}
		})
	}
}

func option(options, name, fallback string) string {
	for _, field := range strings.Fields(options) {
		if value, found := strings.CutPrefix(field, name+"="); found {
			return value
		}
	}
	return fallback
}

func checkFile(t *testing.T, dir, options, text string) {
	path := filepath.Join(dir, option(options, "file", "example"))
	testenv.WriteFile(t, path, text)
	output, failure := exec.Command("eisf-lsp", "check", "--format=json", path).Output()
	var report struct{ Diagnostics []struct{ Code string } }
	if err := json.Unmarshal(output, &report); err != nil {
		t.Fatal(failure, err)
	}
	code := option(options, "error", "")
	if code == "" && failure != nil || code != "" && !slices.Contains(report.Diagnostics, struct{ Code string }{code}) {
		t.Errorf("```ei%s\n%s```\ngave %s", options, text, output)
	}
}

func replay(t *testing.T, dir, transcript string) {
	for _, exchange := range strings.Split("\n"+transcript, "\n$ ")[1:] {
		command, want, _ := strings.Cut(exchange, "\n")
		cmd := exec.Command("sh", "-c", command)
		if !strings.HasPrefix(command, "go run ") {
			cmd.Dir = dir
		}
		output, _ := cmd.CombinedOutput() // an example may show a failure
		pattern := ""
		for line := range strings.Lines(strings.TrimRight(want, "\n") + "\n") {
			if strings.TrimSpace(line) == "..." {
				pattern += `(?:.*\n)*`
			} else {
				pattern += regexp.QuoteMeta(line)
			}
		}
		if !regexp.MustCompile(`^` + pattern + `$`).MatchString(strings.TrimRight(string(output), "\n") + "\n") {
			t.Errorf("$ %s\ngave\n%s\nwant\n%s", command, output, want)
		}
	}
}

func TestLinks(t *testing.T) {
	for _, page := range pages(t) {
		prose := fencePattern.ReplaceAllString(testenv.ReadFile(t, page), "")
		for _, link := range linkPattern.FindAllStringSubmatch(prose, -1) {
			name, anchor, _ := strings.Cut(link[1], "#")
			target := filepath.Join(filepath.Dir(page), name)
			if name == "" {
				target = page
			}
			if _, err := os.Stat(target); err != nil || anchor != "" && !slices.Contains(anchors(t, target), anchor) {
				t.Errorf("%s: nothing is at %s", page, link[1])
			}
		}
	}
}

func anchors(t *testing.T, page string) (list []string) {
	dropped := regexp.MustCompile(`[^\p{L}\d _-]`)
	for line := range strings.Lines(testenv.ReadFile(t, page)) {
		if strings.HasPrefix(line, "#") {
			title := strings.TrimSpace(dropped.ReplaceAllString(strings.ToLower(line), ""))
			list = append(list, strings.ReplaceAll(title, " ", "-"))
		}
	}
	return list
}
