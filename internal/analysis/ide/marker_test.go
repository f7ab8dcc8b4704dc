package ide

import (
	"context"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/aymanbagabas/go-udiff"
	"github.com/rogpeppe/go-internal/txtar"

	"github.com/eisf-lang/eisf/internal/lang/syntax"
	"github.com/eisf-lang/eisf/solver"
)

var update = flag.Bool("update", false, "rewrite the expected results in testdata")

// An archive in testdata is a series of sections. One whose name ends in .ei is
// a text. Each of the others is named by a query on the last text, and holds the
// expected answer:
//
//	-- rename "f = |area" "volume" --
//
// The first argument marks a place by quoting the text there, with one | for a
// cursor or two around a selection. Without any, the cursor is at its start. The
// name of a text may go on with a strategy and a budget, or with crlf.
func TestMarkers(t *testing.T) {
	paths, err := filepath.Glob("testdata/*.txtar")
	if err != nil || len(paths) == 0 {
		t.Fatal("no archives", err)
	}
	for _, path := range paths {
		t.Run(strings.TrimSuffix(filepath.Base(path), ".txtar"), func(t *testing.T) {
			archive, err := txtar.ParseFile(path)
			if err != nil {
				t.Fatal(err)
			}
			var v *View
			for i, section := range archive.Files {
				words := strings.Fields(section.Name)
				if strings.HasSuffix(words[0], ".ei") {
					v = openSection(t, string(section.Data), words[1:])
					continue
				}
				got := queries[words[0]](newQuery(t, v, section.Name))
				if got != "" && !strings.HasSuffix(got, "\n") {
					got += "\n"
				}
				if archive.Files[i].Data = []byte(got); got != string(section.Data) && !*update {
					t.Errorf("%s:\n%s", section.Name, udiff.Unified("want", "got", string(section.Data), got))
				}
			}
			if *update {
				if err := os.WriteFile(path, txtar.Format(archive), 0o666); err != nil {
					t.Fatal(err)
				}
			}
		})
	}
}

func openSection(t *testing.T, text string, options []string) *View {
	var opts solver.Options
	for _, option := range options {
		if budget, err := strconv.ParseFloat(option, 64); err == nil {
			opts.Budget = budget
		} else if option == "crlf" {
			text = strings.ReplaceAll(text, "\n", "\r\n")
		} else {
			opts.Strategy = solver.Strategy(option)
		}
	}
	return open(t, text, opts)
}

// open gives a checked view, whose session does all work on the spot.
func open(t testing.TB, text string, opts solver.Options) *View {
	t.Helper()
	v, err := NewSession(t.Context(), func(task func() error) { _ = task() }).Analyze(t.Context(), text, opts, nil)
	if err == nil {
		err = v.Check(t.Context(), func(int, int) {})
	}
	if err != nil {
		t.Fatal(err)
	}
	return v
}

type query struct {
	*testing.T
	*View
	ctx      context.Context
	at       Span
	argument string
}

var quoted = regexp.MustCompile(`"(\\.|[^"\\])*"`)

func newQuery(t *testing.T, v *View, heading string) query {
	args := []string{"", ""}
	for i, literal := range quoted.FindAllString(heading, 2) {
		var err error
		if args[i], err = strconv.Unquote(literal); err != nil {
			t.Fatal(heading, err)
		}
	}
	q := query{T: t, View: v, ctx: t.Context(), at: Span{End: len(v.text)}, argument: args[1]}
	if args[0] != "" {
		start := strings.Index(v.text, strings.ReplaceAll(args[0], "|", ""))
		if start < 0 {
			t.Fatalf("%s: the text has no such place", heading)
		}
		first, last := max(0, strings.Index(args[0], "|")), max(0, strings.LastIndex(args[0], "|"))
		q.at = Span{Start: start + first, End: start + max(first, last-1)}
	}
	return q
}

var kindNames = strings.Fields("keyword comment number operator variable named function row constant block assertion")

var queries = map[string]func(query) string{
	"hover":     func(q query) string { return q.hover(PlainText) },
	"markdown":  func(q query) string { return q.hover(MarkdownWithImages) },
	"complete":  query.complete,
	"signature": query.signature,
	"definition": func(q query) string {
		if span, found := q.Definition(q.at.Start); found {
			return q.show(span)
		}
		return ""
	},
	"occurrences": func(q query) string {
		return lines(q.Occurrences(q.at.Start), func(o Occurrence) string { return q.show(o.Span) + when(o.Declares, " declares") })
	},
	"rename": func(q query) string { return q.diff(q.Rename(q.ctx, q.at.Start, q.argument)) },
	"format": func(q query) string { return q.diff(q.Format(q.at), nil) },
	"actions": func(q query) string {
		return lines(q.actions(), func(a Action) string { return fmt.Sprint(a.Kind, ": ", a.Title) })
	},
	"apply":   query.apply,
	"symbols": func(q query) string { return q.symbols(q.Symbols(), "") },
	"search": func(q query) string {
		return lines(Search(q.text, q.argument), func(m Match) string { return fmt.Sprint(m.Name, " ", m.Rank) })
	},
	"tokens": func(q query) string {
		return lines(q.Tokens(q.at), func(t Token) string {
			return q.file.Source(t) + " " + kindNames[t.Kind] + when(t.Declares, " declares") + when(t.Builtin, " builtin")
		})
	},
	"folds": func(q query) string {
		return lines(q.Folds(), func(f Fold) string {
			return fmt.Sprint(q.line(f), "-", q.line(Span{Start: f.End}), when(f.Comment, " comment"))
		})
	},
	"selections": func(q query) string {
		return lines(q.Selections(q.at.Start)[1:], func(s Span) string { return q.file.Source(s) })
	},
	"hints": func(q query) string {
		hints, err := q.Marks(q.ctx, q.at)
		q.must(err)
		return lines(hints, func(h Mark) string { return q.text[q.lineStart(h.End):h.End] + " «" + h.Label + "»" })
	},
	"lenses": func(q query) string {
		marks, err := q.Marks(q.ctx, q.at)
		q.must(err)
		lenses, err := q.Lenses(q.ctx, marks)
		q.must(err)
		return lines(lenses, func(l Lens) string { return l.Name + ": " + l.Title })
	},
}

func (q query) must(err error) {
	if err != nil {
		q.Fatal(err)
	}
}

var imageData = regexp.MustCompile(`base64,[\w+/=]+`)

func (q query) hover(markup Markup) string {
	hover, err := q.Hover(q.ctx, q.at.Start, markup)
	if q.must(err); hover == nil {
		return ""
	}
	return "on " + q.show(hover.Span) + "\n" + imageData.ReplaceAllString(hover.Text, "...")
}

// complete shows the first few items, and also any with the label that is asked for.
func (q query) complete() string {
	found := q.Complete(q.at.Start, PlainText)
	text := "replacing " + q.show(found.Span) + "\n"
	for i, item := range found.Items {
		if q.argument == "" && i < 5 {
			text += strings.TrimSpace(fmt.Sprintf("%s %s %s", item.Label, kindNames[item.Kind], oneLine(item.Snippet))) + "\n"
		} else if item.Label == q.argument {
			text += fmt.Sprintf("%s %q\n%s\n%s", item.Label, item.Snippet, item.Detail, item.Doc)
		}
	}
	return text
}

func (q query) signature() string {
	help := q.SignatureHelp(q.at.Start, PlainText)
	if help == nil {
		return ""
	}
	active := help.Signatures[help.Active]
	if help.Argument >= len(active.Params) {
		return active.Label
	}
	param := active.Params[help.Argument]
	return active.Label[:param.Start] + "«" + active.Label[param.Start:param.End] + "»" + active.Label[param.End:]
}

func (q query) symbols(symbols []Symbol, indent string) (text string) {
	for _, s := range symbols {
		text += fmt.Sprintf("%s%s %s %q\n", indent, kindNames[s.Kind], s.Name, s.Detail) + q.symbols(s.Children, indent+"  ")
	}
	return text
}

func (q query) actions() []Action { return allActions(q.ctx, q.View, q.at) }

func allActions(ctx context.Context, v *View, at Span) []Action {
	return v.Actions(ctx, ActionRequest{Span: at, Wants: func(ActionKind) bool { return true }, Patience: time.Minute})
}

// apply shows what an action changes, and the diagnostics that are left.
func (q query) apply() string {
	for _, action := range q.actions() {
		if !strings.HasPrefix(action.Title, q.argument) {
			continue
		}
		edits, err := action.Resolve(q.ctx)
		text := q.diff(edits, err)
		for _, d := range open(q.T, syntax.Apply(q.text, edits), q.file.Options).Diagnostics() {
			text += fmt.Sprintf("then %s\n", d.Code)
		}
		return text
	}
	return "not offered"
}

func (q query) diff(edits []Edit, err error) (text string) {
	if err != nil {
		return "refused: " + err.Error() + "\n"
	}
	changes, err := udiff.ToUnified("", "", q.text, udiff.Lines(q.text, syntax.Apply(q.text, edits)), 0)
	q.must(err)
	for line := range strings.Lines(changes) {
		if strings.HasPrefix(line, "@@") {
			text += "line " + strings.Trim(strings.Split(strings.Fields(line)[1], ",")[0], "-") + "\n"
		} else if text != "" {
			text += strings.ReplaceAll(line, "\r", "␍")
		}
	}
	return text
}

func (q query) show(span Span) string {
	return fmt.Sprintf("%d:%d %q", q.line(span), span.Start-q.lineStart(span.Start)+1, q.file.Source(span))
}

func lines[T any](items []T, show func(T) string) (text string) {
	for _, item := range items {
		text += show(item) + "\n"
	}
	return text
}

func when(condition bool, text string) string {
	if condition {
		return text
	}
	return ""
}
