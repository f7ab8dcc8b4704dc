import { execFileSync, spawn } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { eventually } from "./eventually";

export interface CodeServer {
  url: string;
  stop(): Promise<void>;
}

const quietSettings = {
  "workbench.startupEditor": "none",
  "workbench.enableExperiments": false,
  "telemetry.telemetryLevel": "off",
  "update.mode": "none",
  "extensions.autoCheckUpdates": false,
  "extensions.autoUpdate": false,
  "json.schemaDownload.enable": false,
  "remote.autoForwardPorts": false,
  "git.enabled": false,
  "files.autoSave": "off",
  "editor.minimap.enabled": false,
  "security.workspace.trust.startupPrompt": "never",
  "security.workspace.trust.banner": "never",
  // The browser's colour scheme then picks the theme.
  "window.autoDetectColorScheme": true,
};

/** Starts an installed code-server on a free local port, with the .vsix and a new profile under state. */
export async function startCodeServer(installation: string, vsix: string, state: string): Promise<CodeServer> {
  const folder = (...names: string[]): string => {
    const full = path.join(state, ...names);
    fs.mkdirSync(full, { recursive: true });
    return full;
  };
  fs.writeFileSync(path.join(folder("data", "User"), "settings.json"), JSON.stringify(quietSettings));
  const env = { PATH: process.env.PATH, HOME: folder("home"), TMPDIR: folder("tmp"), EXTENSIONS_GALLERY: "{}" };
  const command = [
    path.join(installation, "node_modules/code-server/out/node/entry.js"),
    `--user-data-dir=${folder("data")}`,
    `--extensions-dir=${folder("extensions")}`,
  ];
  execFileSync(process.execPath, [...command, `--install-extension=${vsix}`], { env });
  // As if the .vsix had been packed on Windows.
  for (const extension of fs.readdirSync(folder("extensions")).filter((name) => name.startsWith("eisf-lang."))) {
    fs.chmodSync(path.join(folder("extensions"), extension, "dist/server/eisf-lsp"), 0o644);
  }

  const flags = ["telemetry", "update-check", "getting-started-override", "proxy"].map((name) => `--disable-${name}`);
  // Its children outlive it, so it gets a process group that can be ended as a whole.
  const child = spawn(process.execPath, [...command, "--bind-addr=127.0.0.1:0", "--auth=none", ...flags], {
    env,
    detached: true,
    stdio: ["ignore", "pipe", "pipe"],
  });
  const kill = (): void => {
    try {
      if (child.pid !== undefined) {
        process.kill(-child.pid, "SIGKILL");
      }
    } catch {
      // The group has ended already.
    }
  };
  process.once("exit", kill);
  for (const signal of ["SIGINT", "SIGTERM"]) {
    process.once(signal, () => process.exit(1));
  }

  let log = "";
  for (const stream of [child.stdout, child.stderr]) {
    stream.on("data", (chunk: Buffer) => (log += chunk.toString()));
  }
  const closed = new Promise((resolve) => child.once("close", resolve));
  const url = await eventually(() => {
    const address = /HTTP server listening on (\S+)/.exec(log)?.[1];
    if (address === undefined) {
      throw new Error(`code-server is not listening:\n${log}`);
    }
    return address;
  });
  return {
    url,
    async stop() {
      kill();
      process.off("exit", kill);
      await closed;
    },
  };
}
