package plot

import (
	"fmt"
	"html"
	"math"
	"slices"
	"strings"
	"unicode"

	"github.com/eisf-lang/eisf/internal/show/words"
)

// A Style is a size and a set of colours.
type Style struct {
	width, height            float64
	left, right, top, bottom float64 // margins around the frame
	font                     float64
	columns, rows            int  // the most ticks
	captions                 bool // a title and the values of the roots
	background, ink          string
}

// The styles. Those without a background can be read on a light or a dark one.
var (
	// Page is for a file of its own.
	Page = Style{
		width: 800, height: 500, left: 20, right: 28, top: 48, bottom: 62, font: 13, columns: 10, rows: 8,
		captions: true, background: "#ffffff", ink: "#333333",
	}
	// Panel is for a side pane.
	Panel = Style{width: 560, height: 320, left: 12, right: 20, top: 10, bottom: 26, font: 12, columns: 8, rows: 7, ink: neutral}
	// Thumbnail is for a hover.
	Thumbnail = Style{width: 340, height: 170, left: 8, right: 14, top: 8, bottom: 20, font: 10, columns: 6, rows: 5, ink: neutral}
)

// Each of these has a contrast of at least 3 to 1 on white and on near black.
const (
	neutral    = "#808080"
	curveColor = "#2f81e0"
	rootColor  = "#e5484d"
	poleColor  = "#c27400"
)

// SVG draws the graphs one below the other.
func SVG(style Style, graphs ...*Graph) string {
	var out strings.Builder
	height := style.height * float64(len(graphs))
	fmt.Fprintf(&out, `<svg xmlns="http://www.w3.org/2000/svg" width="%g" height="%g" viewBox="0 0 %[1]g %[2]g" role="img" font-family="sans-serif" font-size="%g">`+"\n",
		style.width, height, style.font)
	var titles []string
	for _, g := range graphs {
		titles = append(titles, g.title)
	}
	fmt.Fprintf(&out, "<title>%s</title>\n", escape(strings.Join(titles, "; "), 200))
	if style.background != "" {
		fmt.Fprintf(&out, `<rect width="%g" height="%g" fill="%s"/>`+"\n", style.width, height, style.background)
	}
	for i, g := range graphs {
		fmt.Fprintf(&out, `<g transform="translate(0 %g)" fill="%s">`+"\n", float64(i)*style.height, style.ink)
		canvas{Graph: g, Style: style, out: &out}.draw()
		out.WriteString("</g>\n")
	}
	return out.String() + "</svg>\n"
}

// escape makes text safe inside an element, and cuts it at limit characters.
func escape(text string, limit int) string {
	runes := []rune(strings.Join(strings.Fields(text), " "))
	if len(runes) > limit {
		runes = append(runes[:limit-1], '…')
	}
	for i, r := range runes {
		if !unicode.IsGraphic(r) {
			runes[i] = unicode.ReplacementChar
		}
	}
	return html.EscapeString(string(runes))
}

// A canvas is a graph being drawn.
type canvas struct {
	*Graph
	Style
	out *strings.Builder
}

func (c canvas) column(x float64) float64 {
	return c.left + (min(max(x, c.x.lo), c.x.hi)-c.x.lo)/c.x.size()*(c.width-c.left-c.right)
}

func (c canvas) row(y float64) float64 {
	return c.top + (c.y.hi-y)/c.y.size()*(c.height-c.top-c.bottom)
}

// textWidth is a generous estimate.
func (c canvas) textWidth(text string) float64 { return 0.64 * c.font * float64(len([]rune(text))) }

func (c canvas) widest(ticks []tick) (width float64) {
	for _, t := range ticks {
		width = max(width, c.textWidth(t.label))
	}
	return width
}

func (c canvas) printf(format string, args ...any) { fmt.Fprintf(c.out, format+"\n", args...) }

func (c canvas) line(x1, y1, x2, y2 float64, attributes string) {
	c.printf(`<line x1="%.1f" y1="%.1f" x2="%.1f" y2="%.1f" %s/>`, x1, y1, x2, y2, attributes)
}

func (c canvas) text(x, y float64, anchor, text string) {
	c.printf(`<text x="%.1f" y="%.1f" text-anchor="%s">%s</text>`, x, y, anchor, escape(text, int(c.width/c.font/0.58)))
}

func (c canvas) draw() {
	rows := ticks(c.y, c.rows)
	c.left += c.widest(rows) + c.font/2
	columns := ticks(c.x, c.columns)
	if room := int((c.width - c.left - c.right) / (c.widest(columns) + c.font)); room < c.columns {
		columns = ticks(c.x, max(room, 3))
	}
	c.axes(columns, rows)
	c.printf(`<path class="curve" d="%s" fill="none" stroke="%s" stroke-width="%.1f" stroke-linejoin="round" stroke-linecap="round"/>`,
		c.curve(), curveColor, c.font/6)
	c.drawMarks()
	if note := c.note(); note != "" {
		c.text((c.left+c.width-c.right)/2, c.top+1.5*c.font, "middle", note)
	}
	if c.captions {
		c.printf(`<text x="%.1f" y="%.1f" text-anchor="middle" font-size="%g">%s</text>`, c.width/2, 0.6*c.top, c.font+3, escape(c.title, 80))
		c.text(c.width/2, c.height-c.font, "middle", c.legend())
	}
}

func (c canvas) axes(columns, rows []tick) {
	left, right, top, bottom := c.column(c.x.lo), c.column(c.x.hi), c.row(c.y.hi), c.row(c.y.lo)
	stroke := func(t tick) string {
		if t.at == 0 {
			return `stroke="` + c.ink + `"`
		}
		return `stroke="` + neutral + `" stroke-opacity="0.2"`
	}
	for _, t := range columns {
		x, half := c.column(t.at), c.textWidth(t.label)/2
		c.line(x, top, x, bottom+4, stroke(t))
		c.text(min(max(x, half), c.width-half), bottom+c.font+5, "middle", t.label)
	}
	for _, t := range rows {
		c.line(left-4, c.row(t.at), right, c.row(t.at), stroke(t))
		c.text(left-7, c.row(t.at)+0.35*c.font, "end", t.label)
	}
	c.printf(`<rect x="%.1f" y="%.1f" width="%.1f" height="%.1f" fill="none" stroke="%s" stroke-opacity="0.6"/>`,
		left, top, right-left, bottom-top, neutral)
}

// drawMarks draws at most one root and one pole to a pixel, so a picture stays small.
func (c canvas) drawMarks() {
	top, bottom := c.row(c.y.hi), c.row(c.y.lo)
	for _, gap := range c.shaded() {
		c.printf(`<rect class="undecided" x="%.1f" y="%.1f" width="%.1f" height="%.1f" fill="%s" fill-opacity="0.22"/>`,
			gap.lo, top, gap.size(), bottom-top, poleColor)
	}
	for _, x := range c.apart(c.poles) {
		c.line(x, top, x, bottom, `class="pole" stroke="`+poleColor+`" stroke-width="1.3" stroke-dasharray="5 4"`)
	}
	if !c.y.holds(0) {
		return
	}
	for _, zero := range c.visible(c.zero) {
		c.line(c.column(zero.lo), c.row(0), c.column(zero.hi), c.row(0), `class="zero" stroke="`+rootColor+`" stroke-width="4"`)
	}
	for _, x := range c.apart(c.roots) {
		c.printf(`<circle class="root" cx="%.1f" cy="%.1f" r="%.1f" fill="%s"/>`, x, c.row(0), c.font/3, rootColor)
	}
}

// shaded gives the columns of the gaps, widened to be seen, and joined where they then meet.
func (c canvas) shaded() (columns []extent) {
	for _, gap := range c.visible(c.gaps) {
		wide := extent{c.column(gap.lo) - 3, c.column(gap.hi) + 3}
		if last := len(columns) - 1; last >= 0 && wide.lo <= columns[last].hi {
			columns[last].hi = wide.hi
		} else {
			columns = append(columns, wide)
		}
	}
	return columns
}

func (c canvas) visible(spans []extent) []extent {
	return slices.DeleteFunc(slices.Clone(spans), func(e extent) bool { return e.hi < c.x.lo || e.lo > c.x.hi })
}

// apart gives the columns of those xs that are in the window and can be told apart.
func (c canvas) apart(xs []float64) (columns []float64) {
	for _, x := range xs {
		if c.x.holds(x) && (columns == nil || c.column(x)-columns[len(columns)-1] >= 2) {
			columns = append(columns, c.column(x))
		}
	}
	return columns
}

// note says why the curve is missing, if it is.
func (g *Graph) note() string {
	switch {
	case g.Partial:
		return words.OverBudget + ": the curve is incomplete"
	case len(g.runs) == 0:
		return "no values in this window"
	}
	return ""
}

// legend names the marks.
func (g *Graph) legend() string {
	var parts []string
	list := func(noun string, xs []float64) {
		const most = 5
		var texts []string
		for _, x := range xs[:min(len(xs), most)] {
			if math.IsInf(x, 0) {
				texts = append(texts, "one off the scale")
			} else {
				texts = append(texts, number(x, 6, false))
			}
		}
		if len(xs) > most {
			texts = append(texts, fmt.Sprintf("and %d more", len(xs)-most))
		}
		if len(xs) > 1 {
			noun += "s"
		}
		if len(xs) > 0 {
			parts = append(parts, noun+": "+strings.Join(texts, ", "))
		}
	}
	if g.beyond != "" {
		parts = append(parts, g.beyond)
	}
	if g.endless {
		parts = append(parts, "infinitely many roots, not marked where shaded")
	} else if len(g.gaps) > 0 {
		parts = append(parts, "roots are undecided where shaded")
	}
	list("root", g.roots)
	list("pole", g.poles)
	return strings.Join(parts, "  ·  ")
}
