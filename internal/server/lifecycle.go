package server

import (
	"encoding/json"
	"errors"

	"go.lsp.dev/protocol"
	"go.uber.org/zap"

	"github.com/eisf-lang/eisf/internal/version"
)

// name is how the server signs its diagnostics, and the section of its settings.
const name = "eisf"

type phase int

const (
	starting phase = iota // until initialize
	running
	stopping // after shutdown
)

var errExit = errors.New("the client sent exit")

func (s *server) initialize(raw []byte) (*protocol.InitializeResult, error) {
	var members map[string]any
	if err := json.Unmarshal(raw, &members); err != nil {
		return nil, invalidParams("expected an object")
	}
	params := loose{members}
	s.can = readAbilities(params)
	s.folders = workspaceFolders(params)
	s.configureAtStart(params.at("initializationOptions"))
	s.phase = running
	s.log.Info("started", zap.String("version", version.String()), zap.Any("client", params.at("clientInfo").value))
	return &protocol.InitializeResult{
		Capabilities: s.capabilities(),
		ServerInfo:   protocol.ServerInfo{Name: "eisf-lsp", Version: protocol.NewOptional(version.String())},
	}, nil
}

func (s *server) capabilities() protocol.ServerCapabilities {
	const yes = protocol.Boolean(true)
	offered := protocol.ServerCapabilities{
		PositionEncoding: s.can.encoding,
		TextDocumentSync: &protocol.TextDocumentSyncOptions{
			OpenClose: new(true), Change: new(protocol.TextDocumentSyncKindIncremental),
		},
		HoverProvider:                   yes,
		CompletionProvider:              &protocol.CompletionOptions{},
		SignatureHelpProvider:           &protocol.SignatureHelpOptions{TriggerCharacters: []string{"(", ","}},
		DefinitionProvider:              yes,
		ReferencesProvider:              yes,
		DocumentHighlightProvider:       yes,
		DocumentSymbolProvider:          yes,
		WorkspaceSymbolProvider:         yes,
		RenameProvider:                  yes,
		CodeActionProvider:              yes,
		CodeLensProvider:                &protocol.CodeLensOptions{},
		InlayHintProvider:               yes,
		FoldingRangeProvider:            yes,
		SelectionRangeProvider:          yes,
		DocumentFormattingProvider:      yes,
		DocumentRangeFormattingProvider: yes,
		ExecuteCommandProvider:          protocol.ExecuteCommandOptions{Commands: commandNames},
		SemanticTokensProvider:          &protocol.SemanticTokensOptions{Legend: tokenLegend, Full: yes, Range: yes},
		Workspace: &protocol.WorkspaceOptions{WorkspaceFolders: &protocol.WorkspaceFoldersServerCapabilities{
			Supported: new(true), ChangeNotifications: yes,
		}},
	}
	// The protocol allows these options only for clients that know them.
	if s.can.prepareRename {
		offered.RenameProvider = &protocol.RenameOptions{PrepareProvider: new(true)}
	}
	if s.can.actionLiterals {
		offered.CodeActionProvider = &protocol.CodeActionOptions{CodeActionKinds: actionKinds, ResolveProvider: new(true)}
	}
	return offered
}

func (s *server) initialized([]byte) error {
	if s.can.registerConfiguration {
		s.spawn(func() error {
			return s.client.RegisterCapability(s.ctx, &protocol.RegistrationParams{Registrations: []protocol.Registration{
				{ID: name + ".settings", Method: protocol.MethodWorkspaceDidChangeConfiguration},
			}})
		})
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	s.fetchSettings()
	return nil
}

func (s *server) shutdown() {
	s.phase = stopping
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, f := range s.files {
		f.close()
	}
	clear(s.files)
	s.session.DropBackgroundWork()
}

func (s *server) exit([]byte) error {
	if s.phase == stopping {
		s.finish(errExit)
	} else {
		s.finish(ErrNoShutdown)
	}
	return nil
}
