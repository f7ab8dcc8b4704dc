package solver

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/eisf-lang/eisf/solver/internal/expr"
)

var updateReference = flag.Bool("update", false, "rewrite the tables of docs/functions.md")

func TestTheReferencePageIsCurrent(t *testing.T) {
	const (
		path  = "../docs/functions.md"
		begin = "<!-- Generated from the table of built-ins: go test ./solver -run Reference -update -->\n"
		end   = "<!-- End of the generated part. -->\n"
	)
	page, err := os.ReadFile(path)
	before, rest, _ := strings.Cut(string(page), begin)
	_, after, found := strings.Cut(rest, end)
	if err != nil || !found {
		t.Fatalf("%s has no generated part: %v", path, err)
	}
	switch want := before + begin + referenceTables() + "\n" + end + after; {
	case *updateReference:
		if err := os.WriteFile(path, []byte(want), 0o666); err != nil {
			t.Fatal(err)
		}
	case string(page) != want:
		t.Errorf("%s is out of date; run this test with -update", path)
	}
}

func referenceTables() string {
	var out strings.Builder
	escape := strings.NewReplacer("|", `\|`, "*", `\*`)
	family := ""
	for _, b := range Builtins() {
		if b.Family != family {
			family = b.Family
			fmt.Fprintf(&out, "\n### %s\n\n| Name | Meaning | Domain | Core form |\n| --- | --- | --- | --- |\n", strings.ToUpper(family[:1])+family[1:])
		}
		var names []string
		for _, form := range b.Forms {
			names = append(names, b.Name+"("+strings.Join(form, ", ")+")")
		}
		if names = append(names, b.Aliases...); names == nil {
			names = []string{b.Name}
		}
		core := ""
		if b.Core != "" {
			core = "`" + b.Core + "`"
		}
		fmt.Fprintf(&out, "| `%s` | %s | %s | %s |\n", strings.Join(names, "`, `"), escape.Replace(b.Doc+parameterRules(b.Name)), escape.Replace(b.Domain), core)
	}
	return out.String()
}

func parameterRules(name string) (rules string) {
	if fn := expr.Lookup(name); fn != nil {
		for _, p := range fn.Params {
			switch {
			case p.Whole:
				rules += fmt.Sprintf(" 1 <= %s <= %d.", p.Name, p.Max)
			case p.Positive:
				rules += fmt.Sprintf(" 0 < %s <= %d.", p.Name, p.Max)
			default:
				rules += fmt.Sprintf(" |%s| <= %d.", p.Name, p.Max)
			}
		}
	}
	return rules
}

func TestCallNamesTheBadArgument(t *testing.T) {
	for _, c := range []struct {
		name, args string
		index      int
		message    string
	}{
		{"root", "0; x", 0, "n in root must be a whole number, at least 1"},
		{"polylog", "3/2; x", 0, "n in polylog must be a whole number, at least 1"},
		{"polylog", "101; x", 0, "n in polylog can be at most 100 in size"},
		{"betainc", "1; -1; x", 1, "b in betainc must be positive"},
		{"lowergamma", "pi; x", 0, "s in lowergamma must be a rational number"},
		{"ellipticf", "1e-100; x", 0, "k in ellipticf has too many digits"},
		{"int", "x; x", 1, "a in int(u, a) must be a constant"},
	} {
		var args []Expr
		for text := range strings.SplitSeq(c.args, "; ") {
			args = append(args, exprOf(t, text))
		}
		_, err := Call(t.Context(), c.name, args, Options{})
		if got, ok := errors.AsType[*ArgumentError](err); !ok || got.Index != c.index || got.Message != c.message {
			t.Errorf("%s(%s): got %v, want %q for argument %d", c.name, c.args, err, c.message, c.index)
		}
	}
}
