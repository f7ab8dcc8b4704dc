import * as vscode from "vscode";
import { type ApplyWorkspaceEditResult, type LanguageClient, TextDocumentEdit, type WorkspaceEdit } from "vscode-languageclient/node";

/**
 * Applies an edit only to open documents of the version that it is for. The
 * library's own handler lets it into a file that has been closed.
 */
export async function applyIfCurrent(client: LanguageClient, edit: WorkspaceEdit): Promise<ApplyWorkspaceEditResult> {
  const converted = await client.protocol2CodeConverter.asWorkspaceEdit(edit);
  const isOpen = ({ textDocument }: TextDocumentEdit): boolean =>
    vscode.workspace.textDocuments.some(({ uri, version }) => uri.toString() === textDocument.uri && version === textDocument.version);
  const current = edit.documentChanges?.every((change) => TextDocumentEdit.is(change) && isOpen(change)) ?? false;
  // From here on, VS Code itself refuses if the version moves.
  return { applied: current && (await vscode.workspace.applyEdit(converted)) };
}
