import * as vscode from "vscode";
import { describe, type Server, type Subject } from "./server";

/** Puts the tower and the whole sequence of a declaration on the clipboard. */
export async function copyLatex(server: Server, subject: Subject): Promise<void> {
  try {
    const latex = await vscode.window.withProgress(
      { location: vscode.ProgressLocation.Window, title: "Typesetting" },
      (_, token) => server.latex(subject, token),
    );
    await vscode.env.clipboard.writeText(latex);
    vscode.window.setStatusBarMessage("Copied as LaTeX", 5000);
  } catch (error) {
    void vscode.window.showErrorMessage(`Nothing was copied: ${describe(error)}`);
  }
}
