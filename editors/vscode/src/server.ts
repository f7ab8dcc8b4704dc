import * as vscode from "vscode";
import { ApplyWorkspaceEditRequest, DidChangeConfigurationNotification, LanguageClient } from "vscode-languageclient/node";
import { applyIfCurrent } from "./edits";
import { locateServer } from "./locate";
import type { Graph, Page, View } from "./messages";

/** Old versions, as a diff shows them, must not add to the list of problems. */
export const servedDocuments = ["file", "untitled"].map((scheme) => ({ language: "ei", scheme }));

/** A declaration by its name, or else a statement by a position in or below it. */
export interface Subject {
  document: vscode.TextDocument;
  position: vscode.Position;
  name?: string;
}

/** The language server, across restarts. */
export class Server {
  private readonly output = vscode.window.createOutputChannel("eisf");
  private readonly restarted = new vscode.EventEmitter<void>();
  readonly onDidRestart = this.restarted.event;
  /** Each start and stop waits for the one before, so two servers never run at once. */
  private client = Promise.resolve<LanguageClient | undefined>(undefined);

  constructor(private readonly extensionPath: string) {}

  async restart(): Promise<void> {
    this.client = this.stop().then(() => this.start());
    await this.client;
    this.restarted.fire();
  }

  async stop(): Promise<void> {
    const client = await this.client;
    // A server that has crashed or hangs fails to stop politely, and is then killed.
    await client?.dispose().catch((error: unknown) => {
      this.output.appendLine(`Stopping the server: ${describe(error)}`);
    });
  }

  async sendSettings(): Promise<void> {
    const client = await this.client;
    await client?.sendNotification(DidChangeConfigurationNotification.type, { settings: settings() });
  }

  preview(subject: Subject, interval: string, view: View, token: vscode.CancellationToken): Promise<Page> {
    return this.request("eisf/preview", subject, { interval, view, assertionAlone: true }, token);
  }

  graph(subject: Subject, interval: string, view: View, token: vscode.CancellationToken): Promise<Graph> {
    return this.request("eisf/graph", subject, { interval, view }, token);
  }

  latex(subject: Subject, token: vscode.CancellationToken): Promise<string> {
    return this.request("eisf/latex", subject, {}, token);
  }

  private async request<T>(method: string, subject: Subject, more: object, token: vscode.CancellationToken): Promise<T> {
    const client = await this.client;
    if (client === undefined) {
      throw new Error('The server is not running. Run the command "eisf: Restart Language Server".');
    }
    const place = client.code2ProtocolConverter.asTextDocumentPositionParams(subject.document, subject.position);
    const answer = await client.sendRequest<T | null>(method, { ...place, name: subject.name, ...more }, token);
    if (answer === null) {
      throw new Error("The file is closed, or too large.");
    }
    return answer;
  }

  private async start(): Promise<LanguageClient | undefined> {
    try {
      const client = new LanguageClient(
        "eisf",
        "eisf",
        { command: locateServer(this.extensionPath), args: ["serve"] },
        {
          documentSelector: servedDocuments,
          outputChannel: this.output,
          // VS Code applies the edit of a code action whatever its version.
          initializationOptions: () => ({ ...settings(), editByCommand: true }),
        },
      );
      client.onRequest(ApplyWorkspaceEditRequest.type, ({ edit }) => applyIfCurrent(client, edit));
      await client.start();
      return client;
    } catch (error) {
      void reportFailure(describe(error));
      return undefined;
    }
  }
}

function settings(): object {
  return { eisf: vscode.workspace.getConfiguration().get("eisf") };
}

async function reportFailure(reason: string): Promise<void> {
  if (await vscode.window.showErrorMessage(`The eisf server could not start. ${reason}`, "Open Settings")) {
    await vscode.commands.executeCommand("workbench.action.openSettings", "eisf.server.path");
  }
}

export function describe(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
