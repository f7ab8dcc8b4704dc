package server

import (
	"slices"
	"strings"

	"go.lsp.dev/protocol"

	"github.com/eisf-lang/eisf/internal/analysis/ide"
)

// clientAbilities is what the client has said that it can do.
type clientAbilities struct {
	encoding protocol.PositionEncodingKind

	hover, completionDocs, signatureDocs ide.Markup

	snippets, prepareRename, nestedSymbols                  bool
	actionLiterals, resolveEdits, applyEdit, versionedEdits bool
	configuration, registerConfiguration                    bool
	progress, refreshLenses, refreshHints                   bool
	hints                                                   bool

	// editByCommand asks for every action as a command. The edit then comes by
	// workspace/applyEdit, where the client can check it as it applies it.
	editByCommand bool

	labelOffsets bool
	foldLimit    int // 0 if there is none
}

// readAbilities takes the params of initialize.
func readAbilities(params loose) clientAbilities {
	stated := params.at("capabilities")
	document, workspace := stated.at("textDocument"), stated.at("workspace")
	can := clientAbilities{
		encoding:              protocol.PositionEncodingKindUTF16,
		hover:                 markup(document.at("hover.contentFormat")),
		completionDocs:        markup(document.at("completion.completionItem.documentationFormat")),
		signatureDocs:         markup(document.at("signatureHelp.signatureInformation.documentationFormat")),
		snippets:              document.is("completion.completionItem.snippetSupport"),
		labelOffsets:          document.is("signatureHelp.signatureInformation.parameterInformation.labelOffsetSupport"),
		prepareRename:         document.is("rename.prepareSupport"),
		nestedSymbols:         document.is("documentSymbol.hierarchicalDocumentSymbolSupport"),
		actionLiterals:        document.at("codeAction.codeActionLiteralSupport").value != nil,
		resolveEdits:          document.is("codeAction.dataSupport") && document.at("codeAction.resolveSupport.properties").has("edit"),
		applyEdit:             workspace.is("applyEdit"),
		versionedEdits:        workspace.is("workspaceEdit.documentChanges"),
		configuration:         workspace.is("configuration"),
		registerConfiguration: workspace.is("didChangeConfiguration.dynamicRegistration"),
		refreshLenses:         workspace.is("codeLens.refreshSupport"),
		refreshHints:          workspace.is("inlayHint.refreshSupport"),
		hints:                 document.at("inlayHint").value != nil,
		progress:              stated.is("window.workDoneProgress"),
	}
	can.editByCommand = can.applyEdit && params.is("initializationOptions.editByCommand")
	if limit, ok := document.at("foldingRange.rangeLimit").value.(float64); ok {
		can.foldLimit = int(limit)
	}
	for _, offered := range stated.at("general.positionEncodings").list() {
		encoding := protocol.PositionEncodingKind(offered.text())
		if _, known := columnUnits[encoding]; known {
			can.encoding = encoding
			break
		}
	}
	if can.hover == ide.Markdown && showsImages(params) {
		can.hover = ide.MarkdownWithImages
	}
	return can
}

// showsImages looks for signs that the client renders Markdown as HTML, since no
// capability stands for images. A terminal would show an image's source instead.
func showsImages(params loose) bool {
	markdown := params.at("capabilities.general.markdown")
	return markdown.at("parser").text() == "marked" || markdown.at("allowedTags").has("img") ||
		strings.HasPrefix(params.at("clientInfo.name").text(), "Visual Studio Code")
}

// markup is the first of the formats that the client lists.
func markup(formats loose) ide.Markup {
	if listed := formats.list(); len(listed) > 0 && listed[0].text() == string(protocol.MarkupKindMarkdown) {
		return ide.Markdown
	}
	return ide.PlainText
}

// loose is decoded JSON in which whatever is missing or ill-typed is just absent.
// Clients send [] for {} and the like, and that must not fail a whole message.
type loose struct{ value any }

// at follows a path of member names joined by dots.
func (l loose) at(path string) loose {
	for member := range strings.SplitSeq(path, ".") {
		l = loose{l.object()[member]}
	}
	return l
}

func (l loose) is(path string) bool { return l.at(path).value == true }

func (l loose) object() map[string]any {
	object, _ := l.value.(map[string]any)
	return object
}

func (l loose) text() string {
	text, _ := l.value.(string)
	return text
}

func (l loose) list() []loose {
	values, _ := l.value.([]any)
	return convert(values, func(value any) loose { return loose{value} })
}

func (l loose) has(text string) bool {
	return slices.ContainsFunc(l.list(), func(item loose) bool { return item.text() == text })
}
