package cli

import (
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/spf13/pflag"

	"github.com/eisf-lang/eisf/internal/testenv"
)

func TestManualHasEveryCommandAndFlag(t *testing.T) {
	manual := testenv.ReadFile(t, filepath.Join(testenv.Root(t), "docs", "commands.md"))
	section := func(title string) string {
		_, rest, _ := strings.Cut(manual, "\n## "+title+"\n")
		text, _, _ := strings.Cut(rest, "\n## ")
		return text
	}
	for _, cmd := range newRootCommand().Commands() {
		text := section(cmd.CommandPath())
		if text == "" || cmd.Example == "" {
			t.Errorf("%s lacks a section in the manual, or examples in its help", cmd.CommandPath())
		}
		cmd.Flags().VisitAll(func(flag *pflag.Flag) {
			if !flag.Hidden && !regexp.MustCompile("`--"+flag.Name+"[ `]").MatchString(text+section("Input")) {
				t.Errorf("the manual lacks %s --%s", cmd.CommandPath(), flag.Name)
			}
		})
	}
}
