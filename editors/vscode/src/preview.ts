import { randomUUID } from "node:crypto";
import * as vscode from "vscode";
import { copyLatex } from "./latex";
import type { FromPage, Graph, Page, ToPage, View } from "./messages";
import { describe, servedDocuments, type Server, type Subject } from "./server";

const typingPauseMs = 150;

/** The statement at the cursor, if the editor holds a .ei file. */
export function subjectOf(editor: vscode.TextEditor | undefined): Subject | undefined {
  if (editor === undefined || vscode.languages.match(servedDocuments, editor.document) === 0) {
    return undefined;
  }
  return { document: editor.document, position: editor.selection.active };
}

/**
 * The panel beside the editor. It follows the cursor, edits and settings. One request at
 * most is awaited at a time, so answers keep their order, and a drag cannot flood the server.
 */
export class Preview {
  private readonly panel: vscode.WebviewPanel;
  private interval = "";
  private view: View = { of: "", window: {}, values: {}, serial: 0 };
  /** True from when the page goes out of date until the graph has caught up with the view. */
  private busy = false;
  private timer?: NodeJS.Timeout;
  private pending?: vscode.CancellationTokenSource;

  constructor(
    extension: vscode.Uri,
    private readonly server: Server,
    private subject: Subject,
    onClose: () => void,
  ) {
    const assets = vscode.Uri.joinPath(extension, "dist", "webview");
    this.panel = vscode.window.createWebviewPanel(
      "eisf.preview",
      "Preview",
      { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true },
      { enableScripts: true, localResourceRoots: [assets] },
    );
    const refresh = this.refreshSoon.bind(this);
    const listeners = vscode.Disposable.from(
      this.panel.webview.onDidReceiveMessage(this.receive),
      vscode.window.onDidChangeActiveTextEditor(this.follow),
      vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => {
        this.follow(textEditor);
      }),
      vscode.workspace.onDidChangeTextDocument(({ document }) => {
        if (document === this.subject.document) {
          refresh();
        }
      }),
      vscode.workspace.onDidChangeConfiguration((change) => {
        if (change.affectsConfiguration("eisf")) {
          refresh();
        }
      }),
      server.onDidRestart(refresh),
    );
    this.panel.onDidDispose(() => {
      listeners.dispose();
      this.cancel();
      onClose();
    });
    this.panel.webview.html = shell(this.panel.webview, assets);
  }

  reveal(): void {
    this.panel.reveal(undefined, true);
  }

  private readonly follow = (editor: vscode.TextEditor | undefined): void => {
    const subject = subjectOf(editor);
    if (subject !== undefined) {
      if (subject.document !== this.subject.document) {
        this.view = { ...this.view, window: {}, values: {} };
      }
      this.subject = subject;
      this.refreshSoon();
    }
  };

  private readonly receive = (message: FromPage): void => {
    switch (message.type) {
      case "copy":
        void copyLatex(this.server, this.subject);
        return;
      case "select":
        this.subject = { ...this.subject, name: message.name };
        break;
      case "interval":
        this.interval = message.interval;
        this.view = { ...this.view, window: {} };
        break;
      case "view":
        if (message.view.of === this.view.of) {
          const drawn = this.view;
          this.view = message.view;
          if (!this.busy) {
            void this.redraw(drawn, this.begin());
          }
        }
        return;
      case "ready":
        break;
    }
    this.refreshSoon();
  };

  private cancel(): void {
    clearTimeout(this.timer);
    this.pending?.cancel();
  }

  private refreshSoon(): void {
    this.cancel();
    this.busy = true;
    this.timer = setTimeout(() => void this.refresh(), typingPauseMs);
  }

  /** A hidden page is thrown away, and says "ready" again when it is shown. */
  private async refresh(): Promise<void> {
    if (!this.panel.visible) {
      return;
    }
    const token = this.begin();
    const asked = this.view;
    this.send({ type: "working" });
    const page = await this.server
      .preview(this.subject, this.interval, asked, token)
      .catch((error: unknown): Page => ({ names: [], name: "", problems: [describe(error)] }));
    if (token.isCancellationRequested) {
      return;
    }
    let drawn = asked;
    if (page.of !== undefined && page.of !== asked.of) {
      this.view = drawn = { of: page.of, window: {}, values: {}, serial: this.view.serial };
    }
    this.panel.title = `Preview ${this.subject.document.uri.path.replace(/.*\//, "")}`;
    this.send({ type: "page", page, interval: this.interval, view: drawn });
    await this.redraw(drawn, token);
  }

  private begin(): vscode.CancellationToken {
    this.busy = true;
    this.pending = new vscode.CancellationTokenSource();
    return this.pending.token;
  }

  /** Brings the graph up to date with the view, skipping the moves that are made while it waits. */
  private async redraw(drawn: View, token: vscode.CancellationToken): Promise<void> {
    for (let view = drawn; view !== this.view; ) {
      view = this.view;
      const graph = await this.server
        .graph(this.subject, this.interval, view, token)
        .catch((error: unknown): Graph => ({ remark: describe(error) }));
      if (token.isCancellationRequested) {
        return;
      }
      this.send({ type: "graph", graph, view });
    }
    this.busy = false;
  }

  private send(message: ToPage): void {
    void this.panel.webview.postMessage(message);
  }
}

/** The empty page. Nothing from a document goes into it but through postMessage. */
function shell(webview: vscode.Webview, assets: vscode.Uri): string {
  const nonce = randomUUID();
  const asset = (name: string): string => webview.asWebviewUri(vscode.Uri.joinPath(assets, name)).toString();
  const policy = [
    "default-src 'none'",
    `script-src 'nonce-${nonce}'`,
    `style-src ${webview.cspSource}`,
    `font-src ${webview.cspSource}`,
    "base-uri 'none'",
    "form-action 'none'",
  ];
  return `<!DOCTYPE html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta http-equiv="Content-Security-Policy" content="${policy.join("; ")}">
  <link rel="stylesheet" href="${asset("style.css")}">
  <title>Preview</title>
</head>
<body><script nonce="${nonce}" src="${asset("main.js")}"></script></body>
</html>`;
}
