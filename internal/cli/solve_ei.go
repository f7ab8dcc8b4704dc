package cli

import (
	"io"
	"regexp"
	"slices"
	"strings"

	"github.com/eisf-lang/eisf/internal/analysis/diag"
	"github.com/eisf-lang/eisf/internal/analysis/engine"
	"github.com/eisf-lang/eisf/internal/analysis/sema"
	"github.com/eisf-lang/eisf/internal/lang/source"
	"github.com/eisf-lang/eisf/internal/lang/syntax"
	"github.com/eisf-lang/eisf/internal/show/report"
	"github.com/eisf-lang/eisf/internal/show/words"
)

// writeFile writes a formatted file with a block for each subject. For an input
// with errors it writes nothing.
func (c *solveCommand) writeFile(subjects []subject) error {
	if c.verdict != nil {
		return nil
	}
	if len(c.origins) != 1 {
		return usagef("--format ei takes one file, not %d", len(c.origins))
	}
	file := c.origins[0].file
	var err error
	if c.name != "" || c.origins[0].path == "" {
		file, err = c.standAlone(subjects[0])
	}
	if err != nil {
		return err
	}
	var edits []syntax.Edit
	size := len(file.Syntax.Text)
	err = inOrder(c.cmd.Context(), subjects, rationed(subjects, c.opts, c.solve), func(s subject, solution report.Solution, err error) error {
		var edit syntax.Edit
		if err == nil {
			edit, err = engine.BlockEdit(c.cmd.Context(), file, file.Decl(s.Name.Text), solution.Sequence, c.opts, syntax.MaxBytes)
		}
		if err != nil {
			c.fail(s, err)
			return nil
		}
		if size += len(edit.Text) - (edit.End - edit.Start); size > syntax.MaxBytes {
			return c.tooLong()
		}
		if edits = append(edits, edit); !solution.Scope.Dense {
			warnf(c.cmd, "the block of %s %s", s.Name.Text, words.Omission(solution.Scope, "x"))
		}
		return report.TraceText(c.cmd.ErrOrStderr(), solution.Trace)
	})
	if err != nil {
		return err
	}
	slices.SortStableFunc(edits, func(a, b syntax.Edit) int { return a.Start - b.Start })
	text, err := syntax.Format(syntax.Apply(file.Syntax.Text, edits))
	if err != nil || len(text) > syntax.MaxBytes {
		return c.tooLong()
	}
	out := c.cmd.OutOrStdout()
	if isTerminal(out) {
		text = source.Printable(source.ToLF(text))
	}
	_, err = io.WriteString(out, text)
	return err
}

func (c *solveCommand) tooLong() error {
	c.cmd.PrintErrln("eisf-lsp: with its blocks the file would be too large; choose one --name, or another --format")
	return errFindings
}

// standAlone is the least file that declares s.
func (c *solveCommand) standAlone(s subject) (*sema.File, error) {
	file, d := s.from.file, s.Decl
	if s.from.path == "" && d.Parameters != nil && d.Body == nil { // -e gave its name
		d = file.Decl(d.Name.Text)
	} else if s.from.path == "" {
		head, body := d.Name.Text, s.from.text
		if s.Variable() != syntax.DefaultVariable || d.Parameters != nil {
			head = d.Head(head)
		}
		if d.Body != nil {
			body = body[d.Body.Range().Start:]
		}
		start := len(file.Syntax.Text) + 1
		var err error
		if file, err = c.analyze(file.Syntax.Text + "\n\n" + head + " = " + strings.TrimSpace(body) + "\n"); err != nil {
			return nil, err
		}
		if d = file.Decl(s.Name.Text); d == nil || d.Start < start || s.OK() && diag.HasErrors(file.Diagnostics) {
			return nil, usagef("--name: the expression cannot be declared as %q", s.Name.Text)
		}
	}
	return c.analyze(excerpt(file, d))
}

var trailingComment = regexp.MustCompile(`^[ \t]*#[^\r\n]*`)

// excerpt is the text of d and of all that it uses, with their comments.
func excerpt(file *sema.File, d *sema.Decl) string {
	needed := map[*sema.Decl]bool{d: true}
	for queue := []*sema.Decl{d}; len(queue) > 0; queue = queue[1:] {
		for _, used := range queue[0].Uses {
			if !needed[used] {
				needed[used], queue = true, append(queue, used)
			}
		}
	}
	var text strings.Builder
	for _, d := range file.Decls {
		if needed[d] {
			for _, comment := range file.Syntax.DocComments(d) {
				text.WriteString(file.Source(comment) + "\n")
			}
			text.WriteString(file.Source(d) + trailingComment.FindString(file.Syntax.Text[d.End:]) + "\n")
		}
	}
	return text.String()
}
