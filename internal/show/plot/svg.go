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
		width: 800, height: 500, left: 20, right: 28, top: 40, bottom: 80, font: 13, columns: 10, rows: 8,
		captions: true, background: "#ffffff", ink: "#333333",
	}
	// Panel is for a side pane.
	Panel = Style{width: 560, height: 330, left: 4, right: 12, top: 4, bottom: 38, font: 12, columns: 8, rows: 7, ink: neutral}
	// Strip goes below a Panel.
	Strip = Style{width: 560, height: 180, left: 4, right: 12, top: 4, bottom: 38, font: 12, columns: 8, rows: 4, ink: neutral}
	// Thumbnail is for a hover.
	Thumbnail = Style{width: 400, height: 136, left: 4, right: 10, top: 0, bottom: 28, font: 10, columns: 6, rows: 4, ink: neutral}
)

// Each of these has a contrast of at least 3 to 1 on white and on near black.
const (
	neutral   = "#808080"
	rootColor = "#e5484d"
	poleColor = "#c27400"
)

// pens tell curves apart, by more than colour, and let one show through another.
var pens = []struct{ color, dashes string }{
	{"#2f81e0", "none"}, {"#2a9650", "7 6"}, {"#a562dd", "1 5"}, {"#12939c", "12 5 1 5"}, {"#d5539c", "3 5"}, {"#8f8518", "16 6"},
}

// MaxCurves is the most that can be told apart in one graph.
const MaxCurves = 6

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
	c.top += c.names()
	rows := ticks(c.y, c.rows)
	c.left += max(c.widest(rows), c.textWidth("−0.5")) + c.font/2
	columns := ticks(c.x, c.columns)
	if room := int((c.width - c.left - c.right) / (c.widest(columns) + c.font)); room < c.columns {
		columns = ticks(c.x, max(room, 3))
	}
	c.axes(columns, rows)
	// The inner picture has the coordinates of the outer. A page may move it while it waits for a new one.
	c.printf(`<svg class="ink" x="%.1f" y="%.1f" width="%.1f" height="%.1f" viewBox="%.1[1]f %.1[2]f %.1[3]f %.1[4]f" overflow="visible">`,
		c.left, c.top, c.width-c.left-c.right, c.height-c.top-c.bottom)
	c.drawBands()
	for i, t := range c.traces {
		c.printf(`<path class="curve" d="%s" fill="none" stroke-linejoin="round" %s/>`, c.curve(t.runs), c.pen(i))
	}
	c.drawMarks()
	c.drawPins()
	c.printf("</svg>")
	if note := c.note(); note != "" {
		c.text((c.left+c.width-c.right)/2, c.top+3*c.font, "middle", note)
	}
	if c.captions {
		c.printf(`<text x="%.1f" y="%.1f" text-anchor="middle" font-size="%g">%s</text>`, c.width/2, 2*c.font, c.font+3, escape(c.title, 80))
		c.text(c.width/2, c.height-c.font, "middle", c.legend())
	}
}

func (c canvas) pen(i int) string {
	p := pens[i%len(pens)]
	return fmt.Sprintf(`stroke="%s" stroke-width="%.1f" stroke-linecap="round" stroke-dasharray="%s"`, p.color, c.font/6, p.dashes)
}

// names writes those of the curves above the axis of y, in as many lines as they need, and gives their height.
func (c canvas) names() (height float64) {
	x, swatch := c.left, 0.0
	if len(c.traces) > 1 {
		swatch = 2.5 * c.font
	}
	for i, t := range c.traces {
		width := swatch + 0.85*c.textWidth(t.name)
		if i == 0 || x+width > c.width {
			x, height = c.left, height+1.3*c.font
		}
		if y := c.top + height - 0.65*c.font; swatch > 0 {
			c.line(x+1, y, x+swatch-c.font/2, y, c.pen(i))
		}
		c.printf(`<text class="name" x="%.1f" y="%.1f">%s</text>`, x+swatch, c.top+height-0.3*c.font, escape(t.name, int(c.width/c.font/0.62)))
		x += width + 1.5*c.font
	}
	return height + c.font/2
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
	c.printf(`<rect class="frame" x="%.1f" y="%.1f" width="%.1f" height="%.1f" fill="none" stroke="%s" stroke-opacity="0.6"/>`,
		left, top, right-left, bottom-top, neutral)
	c.printf(`<text class="variable" x="%.1f" y="%.1f" text-anchor="middle" font-style="italic">%s</text>`,
		(left+right)/2, bottom+2.1*c.font+5, escape(c.variable, 40))
}

func (c canvas) drawBands() {
	top, bottom := c.row(c.y.hi), c.row(c.y.lo)
	bands := func(class, color string, opacity float64, columns []extent) {
		for _, band := range columns {
			c.printf(`<rect class="%s" x="%.1f" y="%.1f" width="%.1f" height="%.1f" fill="%s" fill-opacity="%g"/>`,
				class, band.lo, top, band.size(), bottom-top, color, opacity)
		}
	}
	outside := slices.DeleteFunc([]extent{{c.x.lo, c.on.lo}, {c.on.hi, c.x.hi}}, func(e extent) bool { return e.size() <= 0 })
	bands("outside", neutral, 0.22, c.shaded(outside, 0))
	bands("undecided", poleColor, 0.22, c.shaded(c.gaps, 3))
	bands("fails", rootColor, 0.18, c.shaded(c.fails, 1))
}

// drawMarks draws at most one root and one pole to a pixel, so a picture stays small.
func (c canvas) drawMarks() {
	for _, x := range c.apart(c.poles) {
		c.line(c.column(x), c.row(c.y.hi), c.column(x), c.row(c.y.lo), `class="pole" stroke="`+poleColor+`" stroke-width="1.3" stroke-dasharray="5 4"`)
	}
	if len(c.traces) == 1 && c.y.holds(0) {
		for _, zero := range c.visible(c.zero) {
			c.line(c.column(zero.lo), c.row(0), c.column(zero.hi), c.row(0), `class="zero" stroke="`+rootColor+`" stroke-width="4"`)
		}
	}
	for _, x := range c.apart(c.roots) {
		y, found, class, color := 0.0, true, "root", rootColor
		if len(c.traces) > 1 { // red would look like a fault
			y, found = c.traces[0].height(x)
			class, color = "meeting", c.ink
		}
		if found && c.y.holds(y) {
			c.printf(`<circle class="%s" cx="%.1f" cy="%.1f" r="%.1f" fill="%s"/>`, class, c.column(x), c.row(y), c.font/3, color)
		}
	}
}

// drawPins rings each curve at each pin. The line of a guess is dotted.
func (c canvas) drawPins() {
	var labels []float64 // their rows
	for _, pin := range c.pins {
		if !c.x.holds(pin.X) {
			continue
		}
		class, color, dashes := "pin", c.ink, "none"
		if pin.Fault {
			class, color = "pin fault", rootColor
		}
		if pin.Guess {
			dashes = "2 4"
		}
		x := c.column(pin.X)
		c.printf(`<g class="%s" fill="none" stroke="%s" stroke-width="1.5">`, class, color)
		c.line(x, c.row(c.y.hi), x, c.row(c.y.lo), `stroke-width="1" stroke-dasharray="`+dashes+`"`)
		for _, t := range c.traces {
			if y, ok := t.height(pin.X); ok && c.y.holds(y) {
				c.printf(`<circle cx="%.1f" cy="%.1f" r="%.1f"/>`, x, c.row(y), c.font/2)
			}
		}
		c.printf("</g>")
		if pin.Label == "" {
			continue
		}
		columns, anchor := extent{x, x + c.textWidth(pin.Label) + c.font}, "start"
		if x += c.font / 2; x > c.width/2 {
			x -= c.font
			columns, anchor = extent{x - columns.size(), x}, "end"
		}
		labels = append(labels, c.clearRow(columns, labels))
		c.text(x, labels[len(labels)-1]+0.35*c.font, anchor, pin.Label)
	}
}

// clearRow is the highest in which a label over those columns meets no curve and no other label, or else the top one.
func (c canvas) clearRow(columns extent, labels []float64) float64 {
	taken := slices.Clone(labels)
	for _, p := range slices.Concat(c.runs()...) {
		if columns.holds(c.column(p.X)) {
			taken = append(taken, c.row(p.Y))
		}
	}
	for row := c.top + c.font; row < c.height-c.bottom-c.font; row += c.font / 2 {
		if !slices.ContainsFunc(taken, extent{row - 1.1*c.font, row + 1.1*c.font}.holds) {
			return row
		}
	}
	return c.top + c.font
}

// shaded gives the columns of spans, widened to be seen, and joined where they then meet.
func (c canvas) shaded(spans []extent, widening float64) (columns []extent) {
	for _, span := range c.visible(spans) {
		wide := extent{c.column(span.lo) - widening, c.column(span.hi) + widening}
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

// apart gives those xs that are in the window and can be told apart.
func (c canvas) apart(xs []float64) (kept []float64) {
	for _, x := range c.x.among(xs) {
		if kept == nil || c.column(x)-c.column(kept[len(kept)-1]) >= 2 {
			kept = append(kept, x)
		}
	}
	return kept
}

// note says why the curve is missing, if it is.
func (g *Graph) note() string {
	switch {
	case g.Partial:
		return words.OverBudget + ": the curve is incomplete"
	case len(g.runs()) == 0:
		return "no values in this window"
	case g.Blank():
		return "the values are above or below this window"
	}
	return ""
}

// Undecided reports whether some part of the window is shaded, as its roots are not known.
func (g *Graph) Undecided() bool { return len(canvas{Graph: g}.visible(g.gaps)) > 0 }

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
	if len(g.traces) > 1 && len(g.zero) > 0 {
		parts = append(parts, "the sides agree on an interval")
	}
	list("root", g.roots)
	list("pole", g.poles)
	return strings.Join(parts, "  ·  ")
}
