import * as vscode from "vscode";
import { copyLatex } from "./latex";
import { Preview, subjectOf } from "./preview";
import { Server } from "./server";

let running: Server | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const server = new Server(context.extensionPath);
  running = server;
  let preview: Preview | undefined;

  context.subscriptions.push(
    vscode.commands.registerCommand("eisf.restartServer", () => server.restart()),
    vscode.commands.registerCommand("eisf.openPreview", () => {
      const subject = subjectOf(vscode.window.activeTextEditor);
      if (preview !== undefined) {
        preview.reveal();
      } else if (subject !== undefined) {
        preview = new Preview(context.extensionUri, server, subject, () => (preview = undefined));
      }
    }),
    vscode.commands.registerCommand("eisf.copyLatex", async () => {
      const subject = subjectOf(vscode.window.activeTextEditor);
      if (subject !== undefined) {
        await copyLatex(server, subject);
      }
    }),
    vscode.workspace.onDidChangeConfiguration(async (change) => {
      if (change.affectsConfiguration("eisf.server.path")) {
        await server.restart();
      } else if (change.affectsConfiguration("eisf")) {
        await server.sendSettings();
      }
    }),
    vscode.workspace.onDidGrantWorkspaceTrust(() => server.restart()),
  );
  await server.restart();
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}
