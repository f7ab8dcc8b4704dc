package paste

import (
	"fmt"
	"strings"

	"github.com/eisf-lang/eisf/internal/lang/syntax"
)

// An evidence says how surely a text is not .ei.
type evidence uint8

const (
	none    evidence = iota
	slight           // a name such as fabs, or a last `;`
	certain          // a keyword, a sign, a command or a module
)

// An attempt is the reading of one text in one dialect.
type attempt struct {
	*dialect
	source
	evidence evidence
	reading  Reading
	comments []string
	mismatch *Refusal // the text is not of this dialect
	doubt    *Refusal // it is, but has no one reading
	// yields is true if the outcome counts only where no other dialect takes the text.
	yields           bool
	reached, written int // bytes parsed and nodes translated
}

func try(d *dialect, src source) (a *attempt) {
	a = &attempt{dialect: d, source: src}
	defer func() {
		cause := recover()
		if refusal, ok := cause.(*Refusal); ok {
			a.mismatch = refusal
		} else if cause != nil {
			panic(cause)
		}
	}()
	stmt := d.parse(a)
	a.reached = len(src.text) + 1
	a.write(stmt)
	return a
}

var commentSigns = strings.NewReplacer("(*", "", "*)", "", "/*", "", "*/", "", `"""`, "", "'''", "", "#=", "", "=#", "", "\\\n", "", "...\n", "")

// remark keeps the words of a comment.
func (a *attempt) remark(comment string) {
	if words := strings.Fields(strings.Trim(commentSigns.Replace(comment), "%#/- ")); len(words) > 0 {
		a.comments = append(a.comments, strings.Join(words, " "))
	}
}

func (a *attempt) notice(e evidence) { a.evidence = max(a.evidence, e) }

// reject ends the attempt: the text is not of this dialect.
func (a *attempt) reject(at syntax.Node, format string, args ...any) {
	panic(&Refusal{Span: at.Range(), Cause: fmt.Sprintf(format, args...), Unread: true})
}

func (a *attempt) exceed(at syntax.Node, format string, args ...any) {
	panic(&Refusal{Span: at.Range(), Cause: fmt.Sprintf(format, args...), Unread: true, Limit: true})
}

// object notes that the text has no one reading. The attempt goes on, as the text may yet prove to be of another dialect.
func (a *attempt) object(at syntax.Node, format string, args ...any) {
	if a.doubt == nil {
		a.doubt = &Refusal{Span: at.Range(), Cause: fmt.Sprintf(format, args...)}
	}
}

func (a *attempt) quoted(n syntax.Node) string { return quote(a.text[n.Range().Start:n.Range().End]) }
