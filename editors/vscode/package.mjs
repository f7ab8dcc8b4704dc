// Builds dist/eisf-TARGET.vsix with the server inside. The one argument is a
// VS Code target such as darwin-arm64, and is this machine's by default.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { createVSIX } from "@vscode/vsce";
import esbuild from "esbuild";

const target = process.argv[2] ?? `${process.platform}-${process.arch}`;
const goTarget = target.replace("win32", "windows").replace("x64", "amd64").replace("-", "/");

process.chdir(import.meta.dirname);
fs.rmSync("dist", { recursive: true, force: true });

execFileSync("go", ["run", "./tools/release", "-unpacked", "-targets", goTarget, "-o", path.resolve("dist/server")], {
  cwd: "../..",
  stdio: "inherit",
});

const bundles = await Promise.all([
  esbuild.build({
    entryPoints: ["src/extension.ts"],
    outdir: "dist",
    platform: "node",
    target: "node18",
    external: ["vscode"],
    bundle: true,
    minify: true,
    metafile: true,
  }),
  esbuild.build({
    entryPoints: ["webview/main.ts", "webview/style.css"],
    outdir: "dist/webview",
    target: "chrome114",
    // KaTeX offers each font in three formats, and the first always serves.
    loader: { ".woff2": "file" },
    external: ["*.woff", "*.ttf"],
    bundle: true,
    minify: true,
    metafile: true,
  }),
]);
fs.writeFileSync("dist/THIRD-PARTY-NOTICES.txt", notices(bundles.flatMap(({ metafile }) => Object.keys(metafile.inputs))));

await createVSIX({
  target,
  packagePath: `dist/eisf-${target}.vsix`,
  dependencies: false,
  allowMissingRepository: true,
  skipLicense: true,
});

/**
 * The licences of the npm packages that the bundled files come from.
 * @param {string[]} files
 */
function notices(files) {
  const packages = new Set(files.flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []));
  const sections = [...packages].sort().map((folder) => {
    const licence = fs.readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    if (licence === undefined) {
      throw new Error(`${folder} has no licence file`);
    }
    return `==== ${folder.replace(/.*node_modules\//, "")} ====\n\n${fs.readFileSync(path.join(folder, licence), "utf8")}`;
  });
  return ["The extension includes the following software.\n", ...sections].join("\n");
}
