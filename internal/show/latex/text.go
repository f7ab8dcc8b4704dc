package latex

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// escape spells each character of text so that LaTeX prints it and does not obey it.
func escape(text string) []string {
	var spelled []string
	for _, c := range text {
		switch {
		case c > unicode.MaxASCII || unicode.IsControl(c):
			spelled = append(spelled, codePoint(c))
		case strings.ContainsRune(`\{}$&#^_%~`, c):
			spelled = append(spelled, fmt.Sprintf(`\texttt{\char%d}`, c))
		default:
			spelled = append(spelled, string(c))
		}
	}
	return spelled
}

// signs holds those that the text fonts lack, or have something else in place of.
var signs = map[rune]string{'<': "<", '>': ">", '|': "|", '≈': `\approx`, '≤': `\le`, '≥': `\ge`, '±': `\pm`, '…': `\ldots`}

var proseSigns = strings.NewReplacer("<=", "≤", ">=", "≥", "==", "=")

// prose is plain text for text mode.
func prose(text string) string {
	var spelled strings.Builder
	for _, c := range proseSigns.Replace(text) {
		if math := cmp.Or(signs[c], greek[c]); math != "" {
			spelled.WriteString("$" + math + "$")
		} else {
			spelled.WriteString(escape(string(c))[0])
		}
	}
	return spelled.String()
}

// codePoint stands in for a character that the standard fonts lack.
func codePoint(c rune) string { return fmt.Sprintf(`\texttt{[%X]}`, c) }

// letterWidth is that of each typewriter character, in ems.
const letterWidth = 0.525

// typewriter sets text for math mode, in short runs between which a line may break.
func typewriter(text string) string {
	const longest = 24
	var runs []string
	for run := range slices.Chunk(escape(text), longest) {
		runs = append(runs, `\texttt{`+strings.Join(run, "")+`}`)
	}
	return strings.Join(runs, " ")
}

var greek = map[rune]string{
	'α': `\alpha`, 'β': `\beta`, 'γ': `\gamma`, 'δ': `\delta`, 'ε': `\varepsilon`, 'ζ': `\zeta`,
	'η': `\eta`, 'θ': `\theta`, 'ι': `\iota`, 'κ': `\kappa`, 'λ': `\lambda`, 'μ': `\mu`, 'ν': `\nu`,
	'ξ': `\xi`, 'ο': `o`, 'π': `\pi`, 'ρ': `\rho`, 'ς': `\varsigma`, 'σ': `\sigma`, 'τ': `\tau`,
	'υ': `\upsilon`, 'φ': `\varphi`, 'χ': `\chi`, 'ψ': `\psi`, 'ω': `\omega`,
	'Γ': `\Gamma`, 'Δ': `\Delta`, 'Θ': `\Theta`, 'Λ': `\Lambda`, 'Ξ': `\Xi`, 'Π': `\Pi`,
	'Σ': `\Sigma`, 'Υ': `\Upsilon`, 'Φ': `\Phi`, 'Ψ': `\Psi`, 'Ω': `\Omega`,
}

var accents = map[rune]string{
	'\u0300': `\grave`, '\u0301': `\acute`, '\u0302': `\hat`, '\u0303': `\tilde`, '\u0304': `\bar`,
	'\u0306': `\breve`, '\u0307': `\dot`, '\u0308': `\ddot`, '\u030a': `\mathring`, '\u030c': `\check`,
}

// maxNameWidth, in ems, leaves room for an equation beside its name.
const maxNameWidth = 20

// spelledGreek holds the Greek letters by their names.
var spelledGreek = func() map[string]string {
	all := map[string]string{"epsilon": `\epsilon`, "phi": `\phi`}
	for _, command := range greek {
		if name, ok := strings.CutPrefix(command, `\`); ok {
			all[name] = command
		}
	}
	return all
}()

// subscripted matches a name such as k_B or f1.
var subscripted = regexp.MustCompile(`^(?:([^_]+)_([^_]+)|([^_\d]+)(\d+))$`)

// Name is a name for math mode. What follows a _, or the digits at its end, are a subscript.
func Name(name string) string {
	parts := subscripted.FindStringSubmatch(name)
	if parts == nil {
		return word(name)
	}
	below := parts[2] + parts[4]
	if !whole.MatchString(below) || len(below) > maxNameWidth {
		below = word(below)
	}
	return word(parts[1]+parts[3]) + "_{" + below + "}"
}

// word is a name without a subscript, cut short if it is very long.
func word(name string) string {
	if letter := spelledGreek[name]; letter != "" {
		return letter
	}
	var letters []string
	accented := true // there is no letter yet that could take an accent
	for _, c := range norm.NFKD.String(name) {
		if accent := accents[c]; accent != "" && !accented {
			letters[len(letters)-1], accented = accent+"{"+letters[len(letters)-1]+"}", true
			continue
		}
		if width(strings.Join(letters, "")) > maxNameWidth {
			letters = append(letters, `\ldots`)
			break
		}
		letters, accented = append(letters, mathLetter(c)), false
	}
	if len(letters) == 1 {
		return letters[0]
	}
	return `\mathit{` + strings.Join(letters, "") + `}`
}

func mathLetter(c rune) string {
	switch {
	case c == '_':
		return `\_`
	case greek[c] != "":
		return "{" + greek[c] + "}"
	case c <= unicode.MaxASCII && (unicode.IsLetter(c) || unicode.IsDigit(c)):
		return string(c)
	}
	return codePoint(c)
}
