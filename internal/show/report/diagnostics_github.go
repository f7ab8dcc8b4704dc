package report

import (
	"bufio"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/eisf-lang/eisf/internal/lang/source"
)

// The escapes of GitHub's workflow commands.
var (
	githubMessage  = strings.NewReplacer("%", "%25", "\r", "%0D", "\n", "%0A")
	githubProperty = strings.NewReplacer("%", "%25", "\r", "%0D", "\n", "%0A", ":", "%3A", ",", "%2C")
)

// FindingsGitHub writes each finding as a workflow command that annotates its line.
func FindingsGitHub(w io.Writer, findings []Finding) error {
	out := bufio.NewWriter(w)
	for _, f := range findings {
		place := fmt.Sprintf("line=%d,col=%d,endLine=%d,endColumn=%d", f.Line, f.Column, f.EndLine, f.EndColumn)
		if f.EndLine != f.Line { // an annotation has columns only within one line
			place = fmt.Sprintf("line=%d,endLine=%d", f.Line, f.EndLine)
		}
		file := githubProperty.Replace(filepath.ToSlash(filepath.Clean(f.File)))
		command := fmt.Sprintf("::%s file=%s,%s,title=%s::%s\n", f.Severity, file, place, f.Code, githubMessage.Replace(f.Message))
		_, _ = out.WriteString(source.Printable(command)) // Flush has the error
	}
	return out.Flush()
}
