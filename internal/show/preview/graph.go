package preview

import (
	"context"
	"errors"
	"strings"

	"github.com/eisf-lang/eisf/internal/analysis/diag"
	"github.com/eisf-lang/eisf/internal/analysis/engine"
	"github.com/eisf-lang/eisf/internal/analysis/sema"
	"github.com/eisf-lang/eisf/internal/show/plot"
	"github.com/eisf-lang/eisf/internal/show/words"
	"github.com/eisf-lang/eisf/solver"
)

const (
	rootDigits = 8
	pinDigits  = 10
)

// A View is how the reader has moved a graph and its sliders.
type View struct {
	// Of is the [Page.Of] that it is meant for. Any other subject ignores it.
	Of     string            `json:"of"`
	Window plot.Window       `json:"window"`
	Values map[string]string `json:"values"` // of parameters, as .ei text
}

// A Graph has no SVG if it cannot be drawn. Remark says why, or else what is proved of it.
type Graph struct {
	SVG     string       `json:"svg,omitempty"`
	Remark  string       `json:"remark"`
	Window  *plot.Window `json:"window,omitempty"` // of SVG
	Below   []string     `json:"below,omitempty"`  // more SVG, with the same range of x
	Sliders []Slider     `json:"sliders,omitempty"`
}

// say adds a line to the remark, once.
func (g *Graph) say(line string) {
	if !strings.Contains(g.Remark, line) {
		g.Remark = strings.TrimPrefix(g.Remark+"\n"+line, "\n")
	}
}

// sayValues heads the remark with those of the sliders, of which alone it speaks.
func (g *Graph) sayValues() {
	var values []string
	for _, slider := range g.Sliders {
		values = append(values, slider.Name+" = "+slider.Value)
	}
	if values != nil {
		g.say("with " + strings.Join(values, ", ") + ":")
	}
}

func (g *Graph) failing(err error) *Graph {
	return &Graph{Remark: explain(err), Sliders: g.Sliders}
}

func (g *Graph) add(picture *plot.Graph) {
	if g.SVG == "" {
		g.SVG = plot.SVG(plot.Panel, picture)
	} else {
		g.Below = append(g.Below, plot.SVG(plot.Strip, picture))
	}
	if picture.Undecided() {
		g.say("roots are not marked in the orange part")
	}
}

func (v View) applied(subject plot.Subject) plot.Subject {
	subject.Window = v.Window
	return subject
}

func (s Subject) options() solver.Options {
	opts := s.File.Options
	opts.Digits = rootDigits
	return opts
}

// sample takes the reader's window for the first picture of g, and the range of x of that for the rest.
func (s Subject) sample(ctx context.Context, g *Graph, subject plot.Subject) (*plot.Graph, error) {
	if subject = s.View.applied(subject); g.Window != nil {
		subject.Window = plot.Window{X: g.Window.X}
	}
	picture, err := s.Engine.Graph(subject, s.options()).Get(ctx)
	if err == nil && g.Window == nil {
		g.Window = new(picture.Window())
	}
	return picture, err
}

// drawRoots adds the graph of one function, and lists its roots on the interval that is written so.
func (s Subject) drawRoots(ctx context.Context, g *Graph, subject plot.Subject, name, on string) error {
	picture, err := s.sample(ctx, g, subject)
	if err != nil {
		return err
	}
	roots, err := s.Engine.Roots(subject.Expr, subject.On, s.options()).Get(ctx)
	if err != nil {
		return err
	}
	remark := words.Roots{Name: name, Variable: subject.Variable, Interval: subject.On, On: strings.TrimSpace(on), RootSet: *roots}
	g.say(remark.String())
	g.add(picture)
	return nil
}

func (s Subject) declarationGraph(ctx context.Context, d *sema.Decl, on solver.Interval, written string) *Graph {
	g, subject := new(Graph), engine.Plotted(s.File, d)
	if subject.On = on; d.Parameters != nil {
		// A call, unlike an instance, can give a sum its number of terms.
		scope, args := s.File.Scope(), []string{d.Variable()}
		scope.Variable = d.Variable()
		for i, name := range d.Parameters {
			slider, _, err := s.slide(ctx, dial{name: name.Text, scope: scope, whole: !d.OK(), usual: float64(i + 1)})
			if err != nil {
				return g.failing(err)
			}
			g.Sliders, args = append(g.Sliders, slider), append(args, slider.Value)
		}
		g.sayValues()
		var found []diag.Diagnostic
		subject.Expr, found = scope.Expression(ctx, d.Name.Text+"("+strings.Join(args, "\n, ")+"\n)")
		if fault := diag.FirstError(found); fault != nil {
			return g.failing(errors.New(fault.Message))
		}
	}
	if err := s.drawRoots(ctx, g, subject, d.Name.Text, written); err != nil {
		return g.failing(err)
	}
	return g
}

// Graph is that of [Subject.Page] alone, for a reader who moves it. The only error is that of ctx.
func (s Subject) Graph(ctx context.Context, interval string) (*Graph, error) {
	s, err := s.settled(ctx)
	if err != nil {
		return nil, err
	}
	g := &Graph{Remark: "there is nothing to draw here"}
	if a := s.assert(); a != nil {
		if verdict, err := s.Engine.Explain(ctx, a, s.File.Options); err == nil && a.Err() == nil && !isAboutConstants(a) {
			g = s.assertionGraph(ctx, a, verdict)
		}
	} else if d, err := s.decl(); err == nil && hasGraph(d) {
		on, err := s.readInterval(ctx, interval)
		if err != nil {
			return g.failing(err), ctx.Err()
		}
		g = s.declarationGraph(ctx, d, on, interval)
	}
	return g, ctx.Err()
}

func hasGraph(d *sema.Decl) bool {
	return d.State == sema.Multivariate || d.OK() && (d.Parameters != nil || !d.Expr.IsConstant())
}
