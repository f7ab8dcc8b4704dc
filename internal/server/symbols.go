package server

import (
	"cmp"
	"context"
	"slices"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/eisf-lang/eisf/internal/analysis/ide"
	"github.com/eisf-lang/eisf/internal/lang/source"
)

const maxWorkspaceSymbols = 500

var symbolKinds = map[ide.Kind]protocol.SymbolKind{
	ide.Named:     protocol.SymbolKindVariable,
	ide.Function:  protocol.SymbolKindFunction,
	ide.Constant:  protocol.SymbolKindConstant,
	ide.Row:       protocol.SymbolKindField,
	ide.Block:     protocol.SymbolKindStruct,
	ide.Assertion: protocol.SymbolKindBoolean,
}

func (s *server) documentSymbols(ctx context.Context, doc *document, _ *protocol.DocumentSymbolParams) (any, error) {
	if s.can.nestedSymbols {
		waiting, stop := context.WithDeadline(ctx, doc.created.Add(s.patience(solvingPatience)))
		defer stop()
		symbols := doc.view().SymbolsWithVerdicts(waiting)
		if doc.life.Err() != nil || doc.outOfStep { // the client has another text
			symbols = doc.view().Symbols()
		}
		return convert(symbols, doc.nestedSymbol), nil
	}
	flat := []protocol.SymbolInformation{}
	for _, symbol := range doc.view().Symbols() {
		flat = append(flat, flatSymbol(doc.revision, symbol, nil))
		for _, child := range symbol.Children {
			flat = append(flat, flatSymbol(doc.revision, child, &symbol.Name))
		}
	}
	return flat, nil
}

func (d *document) nestedSymbol(symbol ide.Symbol) protocol.DocumentSymbol {
	return protocol.DocumentSymbol{
		Name: symbol.Name, Detail: &symbol.Detail, Kind: symbolKinds[symbol.Kind],
		Range: d.rangeOf(symbol.Span), SelectionRange: d.rangeOf(symbol.Head),
		Children: convert(symbol.Children, d.nestedSymbol),
	}
}

func flatSymbol(in revision, symbol ide.Symbol, container *string) protocol.SymbolInformation {
	return protocol.SymbolInformation{
		BaseSymbolInformation: protocol.BaseSymbolInformation{Name: symbol.Name, Kind: symbolKinds[symbol.Kind], ContainerName: container},
		Location:              protocol.Location{URI: in.uri, Range: in.rangeOf(symbol.Span)},
	}
}

// workspaceSymbols searches the open documents, and the other files in the workspace as they are on disk.
func (s *server) workspaceSymbols(raw []byte) (job, error) {
	params, err := decode[protocol.WorkspaceSymbolParams](raw, "query")
	if err != nil {
		return nil, err
	}
	folders := convert(s.folders, uri.URI.FsPath)
	open := map[uri.URI]revision{}
	s.mu.Lock()
	for key, f := range s.files {
		open[key] = f.current.revision
	}
	s.mu.Unlock()

	return func(ctx context.Context) (any, error) {
		var best []symbolHit
		for _, file := range open {
			best = search(best, file, params.Query)
		}
		for path, err := range source.Walk(folders) {
			if ctx.Err() != nil {
				return nil, ctx.Err()
			}
			key := uri.File(path)
			if _, isOpen := open[key]; err != nil || isOpen {
				continue
			}
			if file, err := source.Read(path, nil); err == nil {
				best = search(best, revision{mapper: s.newMapper(file.Text), uri: key, text: file.Text}, params.Query)
			}
		}
		return convert(best, func(hit symbolHit) protocol.SymbolInformation { return hit.symbol }), nil
	}, nil
}

type symbolHit struct {
	symbol protocol.SymbolInformation
	rank   int
}

// search adds the matches in file to the best so far.
func search(best []symbolHit, file revision, query string) []symbolHit {
	for _, match := range ide.Search(file.text, query) {
		best = append(best, symbolHit{flatSymbol(file, match.Symbol, nil), match.Rank})
	}
	slices.SortStableFunc(best, func(a, b symbolHit) int {
		return cmp.Or(cmp.Compare(a.rank, b.rank), cmp.Compare(a.symbol.Location.URI, b.symbol.Location.URI))
	})
	return best[:min(len(best), maxWorkspaceSymbols)]
}

// workspaceFolders reads the folders on disk that the params of initialize name.
func workspaceFolders(params loose) []uri.URI {
	if folders := diskFolders(params.at("workspaceFolders")); len(folders) > 0 {
		return folders
	}
	if root, err := uri.ParseStrict(params.at("rootUri").text()); err == nil && root.IsFile() {
		return []uri.URI{root}
	}
	return nil
}

func diskFolders(list loose) (folders []uri.URI) {
	for _, folder := range list.list() {
		if name, err := uri.ParseStrict(folder.at("uri").text()); err == nil && name.IsFile() {
			folders = append(folders, name)
		}
	}
	return folders
}

func (s *server) didChangeFolders(params loose) {
	removed := diskFolders(params.at("event.removed"))
	s.folders = slices.DeleteFunc(s.folders, func(folder uri.URI) bool { return slices.Contains(removed, folder) })
	s.folders = append(s.folders, diskFolders(params.at("event.added"))...)
}
