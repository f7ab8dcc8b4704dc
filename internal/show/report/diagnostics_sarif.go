package report

import (
	"io"
	"net/url"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/eisf-lang/eisf/docs"
	"github.com/eisf-lang/eisf/internal/analysis/diag"
	"github.com/eisf-lang/eisf/internal/lang/source"
	"github.com/eisf-lang/eisf/internal/version"
)

const sarifSchema = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"

// A sarifObject is any object of the log. Each is built in one place only, so
// none has a type of its own.
type sarifObject = map[string]any

// FindingsSARIF writes a SARIF 2.1.0 log. The troubles are the files that could
// not be read or written.
func FindingsSARIF(w io.Writer, findings []Finding, troubles []error) error {
	rules, results, notifications := []sarifObject{}, []sarifObject{}, []sarifObject{}
	for _, rule := range diag.Rules {
		rules = append(rules, sarifRule(rule))
	}
	var lineHash func(line int) string
	for i, f := range findings {
		if i == 0 || f.text != findings[i-1].text {
			lineHash = lineHashes(f.text)
		}
		results = append(results, sarifResult(f, lineHash(f.Line)))
	}
	for _, err := range troubles {
		notifications = append(notifications, sarifObject{"level": "error", "message": sarifMessage(OneLine(err.Error()))})
	}
	return writeIndented(w, sarifObject{
		"$schema": sarifSchema,
		"version": "2.1.0",
		"runs": []sarifObject{{
			"tool":        sarifObject{"driver": sarifObject{"name": "eisf-lsp", "version": version.String(), "rules": rules}},
			"invocations": []sarifObject{{"executionSuccessful": len(troubles) == 0, "toolExecutionNotifications": notifications}},
			"columnKind":  "unicodeCodePoints",
			"results":     results,
		}},
	})
}

// What has a meaning only inside the manual.
var (
	manualLink   = regexp.MustCompile(`\[([^][]+)\]\([\w.#-]+\)`)
	fenceOptions = regexp.MustCompile("(?m)^(```\\w+) .*$")
)

// sarifRule takes the help from the code's entry in the manual, and the full
// description from the first paragraph of that, which starts with the severity.
func sarifRule(rule diag.Rule) sarifObject {
	const longestDescription = 1024 // that GitHub takes
	_, entry, _ := strings.Cut(source.ToLF(docs.Diagnostics), "\n### "+string(rule.Code)+"\n")
	entry, _, _ = strings.Cut(entry, "\n##")
	entry = strings.TrimSpace(fenceOptions.ReplaceAllString(manualLink.ReplaceAllString(entry, "$1"), "$1"))
	paragraph, _, _ := strings.Cut(entry, "\n\n")
	description := OneLine(paragraph)
	if len(description) > longestDescription {
		description = rule.Summary
	}
	return sarifObject{
		"id":                   rule.Code,
		"shortDescription":     sarifObject{"text": rule.Summary},
		"fullDescription":      sarifObject{"text": description},
		"help":                 sarifObject{"text": entry, "markdown": entry},
		"defaultConfiguration": sarifObject{"level": rule.Severity},
	}
}

func sarifResult(f Finding, lineHash string) sarifObject {
	return sarifObject{
		"ruleId":    f.Code,
		"ruleIndex": slices.IndexFunc(diag.Rules, func(rule diag.Rule) bool { return string(rule.Code) == f.Code }),
		"level":     f.Severity,
		"message":   sarifMessage(f.Message),
		"partialFingerprints": sarifObject{
			"primaryLocationLineHash":               lineHash,
			"primaryLocationStartColumnFingerprint": strconv.Itoa(f.Column),
		},
		"locations": []sarifObject{{"physicalLocation": sarifObject{
			"artifactLocation": sarifObject{"uri": sarifURI(f.File)},
			"region":           sarifObject{"startLine": f.Line, "startColumn": f.Column, "endLine": f.EndLine, "endColumn": f.EndColumn},
		}}},
	}
}

// sarifEscapes keeps a viewer from reading {0} as a placeholder or [a](b) as a link.
var sarifEscapes = strings.NewReplacer("{", "{{", "}", "}}", "](", "] (")

func sarifMessage(text string) sarifObject { return sarifObject{"text": sarifEscapes.Replace(text)} }

// sarifURI keeps a relative path relative, so that it names a file of the checkout.
func sarifURI(path string) string {
	uri := url.URL{Path: filepath.ToSlash(filepath.Clean(path))}
	if filepath.IsAbs(path) {
		uri.Scheme = "file"
		uri.Path = "/" + strings.TrimPrefix(uri.Path, "/") // C:/a becomes /C:/a
	}
	return uri.String()
}
