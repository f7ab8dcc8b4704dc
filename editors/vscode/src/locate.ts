import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import * as vscode from "vscode";

/** Finds the server's program, or throws an Error that says what to do. */
export function locateServer(extensionPath: string): string {
  const configured = configuredPath();
  if (configured !== "") {
    return (
      firstProgram(candidates(configured)) ??
      fail(`There is no program at "${configured}". Correct the setting eisf.server.path, or clear it to use the bundled server.`)
    );
  }
  const bundled = path.join(extensionPath, "dist", "server", "eisf-lsp");
  restoreRunBit(bundled);
  return (
    firstProgram([bundled, ...candidates("eisf-lsp")]) ??
    fail(
      'eisf-lsp was not found. Install the .vsix for this platform, or run "go install ./cmd/..." in a checkout of eisf ' +
        "and set eisf.server.path.",
    )
  );
}

/** A .vsix that was packed on Windows has no run bits. */
function restoreRunBit(file: string): void {
  if (!isProgram(file)) {
    try {
      fs.chmodSync(file, 0o755);
    } catch {
      // It is missing, or not ours to change. The PATH may have one.
    }
  }
}

/** Only the user can name a program to run in an untrusted workspace. */
function configuredPath(): string {
  const settings = vscode.workspace.getConfiguration("eisf");
  const value = vscode.workspace.isTrusted ? settings.get("server.path") : settings.inspect("server.path")?.globalValue;
  return typeof value === "string" ? value.trim() : "";
}

/** The absolute paths that a command may mean. An untrusted workspace is never searched. */
function candidates(command: string): string[] {
  const expanded = command.replace(/^~(?=[\\/])/, () => os.homedir());
  if (path.isAbsolute(expanded)) {
    return [expanded];
  }
  if (path.basename(expanded) === expanded) {
    const folders = (process.env.PATH ?? "").split(path.delimiter);
    return folders.filter((folder) => path.isAbsolute(folder)).map((folder) => path.join(folder, expanded));
  }
  const folders = vscode.workspace.isTrusted ? (vscode.workspace.workspaceFolders ?? []) : [];
  return folders.map((folder) => path.join(folder.uri.fsPath, expanded));
}

function firstProgram(files: string[]): string | undefined {
  return files.flatMap((file) => (process.platform === "win32" ? [`${file}.exe`, file] : [file])).find(isProgram);
}

function isProgram(file: string): boolean {
  try {
    fs.accessSync(file, fs.constants.X_OK);
    return fs.statSync(file).isFile();
  } catch {
    return false;
  }
}

function fail(message: string): never {
  throw new Error(message);
}
