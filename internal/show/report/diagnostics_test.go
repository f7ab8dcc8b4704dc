package report

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"errors"
	"os"
	"strings"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"

	"github.com/eisf-lang/eisf/internal/analysis/diag"
	"github.com/eisf-lang/eisf/internal/lang/syntax"
)

// awkwardFindings has a name, a line and a message that try to be more than text.
func awkwardFindings() []Finding {
	const text = "𝑎 = é # \x1b[2J\u009b\r\nb = (1 +\r\n 2)"
	return Locate("a,b:c%\n::error::\x1b d.ei", text, []diag.Diagnostic{
		{Span: syntax.Span{Start: 7, End: 9}, Severity: diag.Error, Code: "unknown-name", Message: "100%\n::stop-commands::{0} [a](b)\x1b"},
		{Span: syntax.Span{Start: strings.Index(text, "("), End: len(text)}, Severity: diag.Warning, Code: "over-budget", Message: "two lines"},
	})
}

func TestFindingsGitHub(t *testing.T) {
	var out strings.Builder
	if err := FindingsGitHub(&out, awkwardFindings()); err != nil {
		t.Fatal(err)
	}
	const file = "file=a%2Cb%3Ac%25%0A%3A%3Aerror%3A%3A\uFFFD d.ei"
	want := "::error " + file + ",line=1,col=5,endLine=1,endColumn=6,title=unknown-name::100%25 ::stop-commands::{0} [a](b)\uFFFD\n" +
		"::warning " + file + ",line=2,endLine=3,title=over-budget::two lines\n"
	if out.String() != want {
		t.Errorf("got\n%swant\n%s", &out, want)
	}
}

func TestFindingsTextSendsNoControlCodes(t *testing.T) {
	var plain, coloured strings.Builder
	if err := errors.Join(FindingsText(&plain, awkwardFindings(), false), FindingsText(&coloured, awkwardFindings(), true)); err != nil {
		t.Fatal(err)
	}
	if text := plain.String(); strings.ContainsAny(text, "\x1b\u009b\r") || strings.Count(text, "\n") != 6 {
		t.Errorf("got %q", text)
	}
	uncolour := strings.NewReplacer("\x1b[1m", "", "\x1b[1;31m", "", "\x1b[1;33m", "", "\x1b[0m", "")
	if text := coloured.String(); text == plain.String() || uncolour.Replace(text) != plain.String() {
		t.Errorf("with colour, got %q", text)
	}
}

func sarifValidator(t *testing.T) func(log string) error {
	packed, err := os.ReadFile("testdata/sarif-schema-2.1.0.json.gz")
	if err != nil {
		t.Fatal(err)
	}
	text, err := gzip.NewReader(bytes.NewReader(packed))
	if err != nil {
		t.Fatal(err)
	}
	document, err := jsonschema.UnmarshalJSON(text)
	compiler := jsonschema.NewCompiler()
	compiler.AssertFormat()
	if err := errors.Join(err, compiler.AddResource(sarifSchema, document)); err != nil {
		t.Fatal(err)
	}
	schema := compiler.MustCompile(sarifSchema)
	return func(log string) error {
		value, err := jsonschema.UnmarshalJSON(strings.NewReader(log))
		return errors.Join(err, schema.Validate(value))
	}
}

func TestFindingsSARIF(t *testing.T) {
	validate := sarifValidator(t)
	var empty, full strings.Builder
	troubles := []error{errors.New("gone.ei: no such file")}
	if err := errors.Join(FindingsSARIF(&empty, nil, nil), FindingsSARIF(&full, awkwardFindings(), troubles)); err != nil {
		t.Fatal(err)
	}
	if err := errors.Join(validate(empty.String()), validate(full.String())); err != nil {
		t.Error(err)
	}
	if validate(strings.Replace(full.String(), `"warning"`, `"fatal"`, 1)) == nil {
		t.Error("the schema accepts an unknown level")
	}
	for _, want := range []string{
		`"uri": "./a,b:c%25%0A::error::%1B%20d.ei"`, `{{0}} [a] (b)`, `"startColumn": 5`, `"executionSuccessful": false`,
	} {
		if !strings.Contains(full.String(), want) {
			t.Errorf("the log lacks %s", want)
		}
	}
}

type sarifRun struct {
	Tool struct {
		Driver struct {
			Rules []struct {
				ID                    string
				FullDescription, Help struct{ Text string }
			}
		}
	}
	Results []struct {
		PartialFingerprints struct{ PrimaryLocationLineHash string }
	}
}

func runOf(t *testing.T, findings []Finding) sarifRun {
	var out bytes.Buffer
	var log struct{ Runs []sarifRun }
	if err := errors.Join(FindingsSARIF(&out, findings, nil), json.Unmarshal(out.Bytes(), &log)); err != nil {
		t.Fatal(err)
	}
	return log.Runs[0]
}

func TestEverySARIFRuleHasHelp(t *testing.T) {
	rules := runOf(t, nil).Tool.Driver.Rules
	if len(rules) != len(diag.Rules) {
		t.Fatalf("%d rules for %d codes", len(rules), len(diag.Rules))
	}
	for _, rule := range rules {
		help := rule.Help.Text
		if rule.FullDescription.Text == "" || help == "" || strings.Contains(help, "\n##") || strings.Contains(help, ".md") && strings.Contains(help, "](") {
			t.Errorf("%s is described as %q, with the help %q", rule.ID, rule.FullDescription.Text, help)
		}
	}
}

func TestFingerprintsSurviveLinesAbove(t *testing.T) {
	const want = "f2a8d74a3211e6e7:1" // from the definition, in Python's integers
	for _, text := range []string{"𝑎 = nope\n", "# new\n\nb = 1\n𝑎 = nope\n", "\r\n\t𝑎=nope\r\n"} {
		at := strings.Index(text, "nope")
		findings := append(awkwardFindings(), Locate("a.ei", text, []diag.Diagnostic{{Span: syntax.Span{Start: at, End: at + 4}}})...)
		if got := runOf(t, findings).Results[2].PartialFingerprints.PrimaryLocationLineHash; got != want {
			t.Errorf("in %q the fingerprint is %s, want %s", text, got, want)
		}
	}
	if hash := lineHashes(strings.Repeat("f = nope\n", 50)); hash(2) != strings.TrimSuffix(hash(1), "1")+"2" {
		t.Errorf("equal lines have the fingerprints %s and %s", hash(1), hash(2))
	}
}
