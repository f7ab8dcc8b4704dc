package server

import (
	"context"

	"go.lsp.dev/protocol"

	"github.com/eisf-lang/eisf/internal/show/preview"
)

// previewParams are those of eisf/preview, eisf/graph and eisf/latex, the requests of the VS Code extension.
type previewParams struct {
	Position protocol.Position `json:"position"`
	Name     string            `json:"name"`     // if declared, it overrides Position
	Interval string            `json:"interval"` // as .ei text
	View     preview.View      `json:"view"`
	// AssertionAlone spares the work on the declaration above an assertion.
	AssertionAlone bool `json:"assertionAlone"`
}

func (p *previewParams) subject(doc *document) preview.Subject {
	return preview.Subject{
		Engine: doc.view().Engine(), File: doc.view().File(),
		Name: p.Name, Offset: doc.offset(p.Position), View: p.View, AssertionAlone: p.AssertionAlone,
	}
}

func (s *server) preview(ctx context.Context, doc *document, params *previewParams) (*preview.Page, error) {
	return params.subject(doc).Page(ctx, params.Interval)
}

func (s *server) graph(ctx context.Context, doc *document, params *previewParams) (*preview.Graph, error) {
	return params.subject(doc).Graph(ctx, params.Interval)
}

func (s *server) latex(ctx context.Context, doc *document, params *previewParams) (string, error) {
	return params.subject(doc).LaTeX(ctx)
}
