// Installs the .vsix in a real VS Code and works it through Chromium. CODE_SERVER
// names the folder that install-code-server.sh filled. The tests share one
// window, and each starts where the one before it ended.
import assert from "node:assert/strict";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { after, before, describe, it } from "node:test";
import type { Browser } from "playwright-core";
import { type CodeServer, startCodeServer } from "./code-server";
import { eventually } from "./eventually";
import { launchChromium, Workbench } from "./workbench";

const installation = process.env.CODE_SERVER ?? "";
const skip = installation === "" && process.env.CI !== "true" && "CODE_SERVER is not set";

// The values are mpmath's.
const notebookMarks = ["rank 5", "≈ 0.04550026390", "≈ 1.959963985", "✓ proved", "✓ proved", "✗ false", "rank 3", "✓ proved", "rank 2", "✓ proved"];

void describe("the extension in VS Code", { skip }, () => {
  let state: string;
  let server: CodeServer | undefined;
  let browser: Browser | undefined;
  let code: Workbench;

  const inWorkspace = (name: string): string => path.join(state, "workspace", name);
  const screenshot = (name: string): Promise<Buffer> => code.page.screenshot({ path: `dist/screenshots/${name}.png` });
  const configure = (settings: object): void => {
    fs.writeFileSync(inWorkspace(".vscode/settings.json"), JSON.stringify(settings));
  };
  /** The workspace's own server adds a line to this file each time it starts. */
  const starts = (): string[] => fs.readFileSync(path.join(state, "starts"), "utf8").split("\n").filter(Boolean);
  const saved = (name: string, wanted: RegExp): Promise<string> =>
    eventually(async () => {
      await code.page.keyboard.press("Control+S");
      const text = fs.readFileSync(inWorkspace(name), "utf8");
      assert.match(text, wanted);
      return text;
    });
  const formulas = (selector: string): Promise<string[]> => code.preview.locator(`${selector} annotation`).allTextContents();
  const shows = <T>(read: () => Promise<T>, wanted: T): Promise<void> =>
    eventually(async () => {
      assert.deepEqual(await read(), wanted);
    });

  /** Takes the mouse away from anything with a tooltip. */
  const rest = async (): Promise<void> => {
    await code.page.mouse.move(20, 500);
    await code.page.locator(".workbench-hover").waitFor({ state: "hidden" });
  };
  const spaced = (text: string): string => text.replace(/\s+/g, " ").trim();
  /** The inlay hints on the screen, from the top down. Their classes are made on the fly. */
  const marks = (): Promise<string[]> =>
    code.page.locator(".editor-instance .view-line").evaluateAll((lines) =>
      lines
        .sort((a, b) => a.getBoundingClientRect().top - b.getBoundingClientRect().top)
        .map((line) => Array.from(line.querySelectorAll("[class*=dyn-rule]"), (part) => part.textContent).join(""))
        .map((text) => text.replace(/\s+/g, " ").trim())
        .filter(Boolean),
    );

  let failed = false;
  function step(title: string, body: () => Promise<void>): void {
    void it(title, async (t) => {
      if (failed) {
        t.skip("an earlier step failed");
        return;
      }
      failed = true;
      await body().catch(async (error: unknown) => {
        await screenshot("failure");
        throw error;
      });
      failed = false;
    });
  }

  before(async () => {
    assert.notEqual(installation, "", "CI needs CODE_SERVER");
    state = fs.mkdtempSync(path.join(os.tmpdir(), "eisf-"));
    fs.cpSync("test/testdata", inWorkspace(""), { recursive: true });
    fs.mkdirSync(inWorkspace(".vscode"));
    fs.writeFileSync(path.join(state, "starts"), "");
    const served = `'${path.resolve("dist/server/eisf-lsp")}' "$@" | '${process.execPath}' '${path.resolve("dist/test/gate.js")}' '${state}'`;
    const script = `#!/bin/sh\necho started >> '${state}/starts'\n${served}\n`;
    fs.writeFileSync(inWorkspace(".vscode/server.sh"), script, { mode: 0o755 });
    configure({ "eisf.server.path": inWorkspace(".vscode/server.sh") });

    server = await startCodeServer(installation, path.resolve(`dist/eisf-${process.platform}-${process.arch}.vsix`), state);
    browser = await launchChromium();
    code = await Workbench.open(browser, server.url, inWorkspace(""));
  });

  after(async () => {
    await browser?.close();
    await server?.stop();
    fs.rmSync(state, { recursive: true, force: true, maxRetries: 5 });
  });

  step("hovers with the bundled server, and not the one that an untrusted workspace names", async () => {
    await code.page.locator(".statusbar", { hasText: "Restricted Mode" }).waitFor();
    await code.openFile("running.ei");
    await code.goTo(4, 1);
    assert.match(await code.hover("f3 - f2 - 3"), /rank 3/i);
    assert.deepEqual(starts(), []);
  });

  step("runs the workspace's server once it is trusted, and restarts it", async () => {
    await code.command("Manage Workspace Trust");
    await code.page.locator(".workspace-trust-editor").getByRole("button", { name: /^Trust/ }).first().click();
    await code.page.locator(".statusbar", { hasText: "Restricted Mode" }).waitFor({ state: "hidden" });
    await code.command("View: Close Editor");
    await code.openFile("running.ei");
    await eventually(() => {
      assert.notDeepEqual(starts(), []);
    });
    await code.hover("f3 - f2 - 3");
    const earlier = starts().length;
    await code.command("eisf: Restart Language Server");
    await shows(() => Promise.resolve(starts().length > earlier), true);
    await code.hover("f3 - f2 - 3");
  });

  step("formats", async () => {
    await code.command("Format Document");
    await saved("running.ei", /^f = exp\(x\*area\) - area - 3$/m);
  });

  step("inserts the sequence", async () => {
    await code.goTo(4, 1);
    await code.act("Insert semi-Fourier sequence");
    await saved("running.ei", /^sequence f \{\n[^]*\n {2}g17 = 10321920\n\}$/m);
  });

  step("refuses an edit that typing overtakes", async () => {
    await code.openFile("stale.ei");
    const before = fs.readFileSync(inWorkspace("stale.ei"), "utf8");
    await code.page.locator(".squiggly-error").first().waitFor();
    await code.goTo(5, 3);
    fs.writeFileSync(path.join(state, "closed"), "");
    await code.act("Recompute");
    await shows(() => Promise.resolve(fs.existsSync(path.join(state, "waiting"))), true);
    await code.goTo(1, 1);
    await code.page.keyboard.type("# one\n# two\n");
    await saved("stale.ei", /# two\n/);
    fs.rmSync(path.join(state, "closed"));
    await code.page.locator(".notification-toast", { hasText: "file changed in the meantime" }).waitFor();
    await code.page.keyboard.type("# three\n");
    assert.equal(await saved("stale.ei", /# three\n/), `# one\n# two\n# three\n${before}`);
    await code.command("Notifications: Clear All Notifications");

    await code.goTo(8, 3);
    await code.act("Recompute");
    await saved("stale.ei", /^a = 1\nf = x\^2\n\nsequence f \{\n {2}g1 = x\^2\n/m);
  });

  step("ends a line with Enter while completions show, and takes one with Tab", async () => {
    await code.page.keyboard.press("Control+End");
    await code.typeUntilSuggested("g = 2*x", "x");
    await code.page.keyboard.press("Enter");
    await code.typeUntilSuggested("h = sqr", "sqrt");
    await code.page.keyboard.press("Tab");
    await code.page.keyboard.type("2");
    assert.match(await saved("stale.ei", /\(2\)/), /^g = 2\*x\nh = sqrt\(2\)$/m);
    await code.openFile("running.ei");
  });

  step("typesets the tower and the sequence", async () => {
    await code.goTo(4, 1);
    await code.command("eisf: Open Preview to the Side");
    await shows(() => formulas("tbody tr:last-child"), ["17", "10321920", "1"]);
    assert.deepEqual(await formulas("tbody tr:nth-child(2)"), ["2", "(f_{1}^{-1} f_{2} + x) f_{3} - 1", "f_{1}^{-1}"]);
    assert.ok((await formulas(".equations")).includes("\\exp(x f_{2})"));
    const fonts = await code.preview.locator("body").evaluate(async () => (await document.fonts.load("1em KaTeX_Main")).length);
    assert.equal(fonts, 1);
  });

  step("follows edits", async () => {
    await code.goTo(4, 27);
    await code.page.keyboard.type("5");
    await shows(() => formulas("tbody tr:first-child"), ["1", "f_{3} - f_{2} - 35", "1"]);
    await code.page.keyboard.press("Backspace");
    await shows(() => formulas("tbody tr:first-child"), ["1", "f_{3} - f_{2} - 3", "1"]);
    await saved("running.ei", /area - 3$/m);
  });

  step("copies as LaTeX", async () => {
    await code.preview.getByRole("button", { name: "Copy as LaTeX" }).click();
    await eventually(async () => {
      assert.match(await code.clipboard(), /\\begin\{longtable\}[^]*\$17\$ & \$10321920\$ & \$1\$/);
    });
  });

  step("shows the signs at the ends of an interval, corrected for a negative h", async () => {
    await code.command("View: Focus First Editor Group");
    await code.openFile("signs.ei");
    await shows(() => formulas("tbody tr:first-child"), ["1", "x^{2} + 4 x + 1", "x"]);
    await code.preview.getByRole("textbox").fill("(-4, -3]");
    await shows(() => code.preview.locator("tbody .sign").allTextContents(), ["−", "+", "+", "+", "−", "−"]);
    await shows(() => code.preview.locator("tfoot .sign").allTextContents(), ["2", "1"]);
  });

  step("keeps the user's text as text", async () => {
    await code.preview.getByRole("textbox").fill("<b>1</b>");
    await code.preview.locator(".problem", { hasText: "<b>1</b>" }).waitFor();
    assert.equal(await code.preview.locator("b").count(), 0);
    await code.preview.getByRole("textbox").fill("");
  });

  step("typesets every form of generator, for the declaration picked from the list", async () => {
    await code.preview.getByRole("combobox").selectOption("forms");
    await code.preview.locator(".equations .sqrt").first().waitFor();
    assert.deepEqual(await code.preview.locator(".untypeset").allTextContents(), []);
  });

  step("draws the graph, and follows the theme", async () => {
    await code.command("View: Focus First Editor Group");
    await code.openFile("tour.ei");
    await code.command("View: Toggle Primary Side Bar Visibility");
    await code.goTo(4, 1);
    await shows(() => formulas("tbody tr:last-child"), ["17", "10321920", "1"]);
    await code.preview.locator("figure .curve").waitFor();
    await code.preview.locator("figcaption", { hasText: "roots: x ≈" }).waitFor();
    const ink = (): Promise<string> => code.preview.locator("table").evaluate((table) => getComputedStyle(table).color);
    await shows(ink, "rgb(204, 204, 204)");
    await rest();
    await screenshot("dark");
    await code.setTheme("light");
    await shows(ink, "rgb(59, 59, 59)");
    await screenshot("light");
  });

  step("shows the graph in a hover", async () => {
    await code.hover("Rank 3", "img[src^='data:image/svg']");
  });

  step("hovers on a wave, and refutes a claim in its own variable", async () => {
    await code.openFile("claims.ei");
    await code.goTo(1, 1);
    assert.match(await code.hover("0.739085133215", "img[src^='data:image/svg']"), /no tower or sequence/);
    await code.goTo(2, 1);
    assert.match(await code.hover("assert-false"), /false: at t [=≈] /);
    await code.openFile("tour.ei");
    await code.goTo(4, 1);
    await shows(() => formulas("tbody tr:last-child"), ["17", "10321920", "1"]);
  });

  step("marks each line with its answer, and no proof is a problem", async () => {
    await code.openFile("notebook.ei");
    await code.command("View: Close Other Editors in Group");
    await shows(marks, notebookMarks);
    assert.equal(await code.page.locator(".unexpected-closing-bracket").count(), 0);
    await shows(() => code.page.locator(".codelens-decoration").allInnerTexts().then((lenses) => lenses.map(spaced).sort()), [
      "2 steps | Insert sequence",
      "3 steps | Insert sequence",
      "4 steps | Insert sequence",
    ]);
    assert.match((await code.page.locator("#status\\.problems").getAttribute("aria-label")) ?? "", /^Errors: \d+$/);
  });

  step("withdraws a verdict when an edit elsewhere overturns it", async () => {
    await code.goTo(3, 17);
    await code.page.keyboard.type("/2");
    await shows(async () => (await marks()).slice(1, 5), ["≈ 0.3173105079", notebookMarks[2], "✓ proved", "✗ false"]);
    await code.page.keyboard.press("Backspace");
    await code.page.keyboard.press("Backspace");
    await shows(marks, notebookMarks);
    await saved("notebook.ei", /Q\(2\)$/m);
  });

  step("gives the answer first in a hover, and the tower and the graph within its box", async () => {
    const box = code.page.locator(".monaco-editor .monaco-hover:not(.hidden)");
    const hovers = [
      { name: "function", line: 2, wanted: /no real roots[^]*\(0, 1\)[^]*Rank 5[^]*f1 = exp\(-t\^2\/2\)\s+f2 = erfc\(t\/sqrt\(2\)\)/ },
      { name: "constant", line: 4, wanted: /value ≈ 1\.9599639845400542355/ },
      { name: "proved", line: 6, wanted: /^\s*Proved for t in \[0, inf\)/ },
      { name: "false", line: 8, wanted: /False: at t/ },
    ];
    for (const theme of ["dark", "light"] as const) {
      await code.setTheme(theme);
      for (const { name, line, wanted } of hovers) {
        await code.goTo(line, 1);
        await eventually(async () => {
          await code.page.keyboard.press("Escape");
          await code.command("Show or Focus Hover");
          assert.match(await box.innerText(), wanted);
          assert.equal(await box.locator("img").count(), name === "function" ? 1 : 0);
        });
        await rest();
        await screenshot(`hover-${name}-${theme}`);
        if (name === "function") {
          const [outer, graph] = await Promise.all([box.boundingBox(), box.locator("img").boundingBox()]);
          assert.ok(outer && graph && graph.y + graph.height <= outer.y + outer.height, JSON.stringify([outer, graph]));
        }
        await code.page.keyboard.press("Escape");
      }
      await code.goTo(6, 1);
      await code.preview.locator("main[aria-busy=false]", { hasText: "proved" }).waitFor();
      await rest();
      await screenshot(`notebook-${theme}`);
    }
    await code.openFile("tour.ei");
    await code.goTo(4, 1);
    await shows(() => formulas("tbody tr:last-child"), ["17", "10321920", "1"]);
  });

  step("works within a policy that refuses all else", async () => {
    assert.deepEqual(code.refusals, []);
    const ran = await code.preview.locator("body").evaluate((body) => {
      body.append(Object.assign(document.createElement("script"), { textContent: "document.body.dataset.ran = 'yes'" }));
      return body.dataset.ran;
    });
    assert.equal(ran, undefined);
    await shows(() => Promise.resolve(code.refusals.length), 1);
  });

  step("applies a setting without a restart", async () => {
    const earlier = starts();
    configure({ "eisf.server.path": inWorkspace(".vscode/server.sh"), "eisf.budget": 1e-9 });
    await code.preview.locator(".problem", { hasText: "over budget" }).waitFor();
    assert.deepEqual(starts(), earlier);
  });

  step("says what to do about a missing server", async () => {
    configure({ "eisf.server.path": inWorkspace("nowhere") });
    await code.page.locator(".notification-toast", { hasText: /no program at.*nowhere.*Correct the setting/ }).waitFor();
    await code.preview.locator(".problem", { hasText: "The server is not running" }).waitFor();
  });

  step("colours a file by its grammar alone", async () => {
    await code.openFile("tour.ei");
    const colour = (word: string): Promise<string> =>
      code.line("assert planck").getByText(word).first().evaluate((token) => getComputedStyle(token).color);
    await shows(async () => new Set(await Promise.all(["assert", "planck", "x", "1.43", "inf"].map(colour))).size, 5);
  });

  step("colours the words of a claim as keywords", async () => {
    await code.openFile("claims.ei");
    const keywords = (): Promise<string[]> =>
      code.line("assert t").evaluate((line) => {
        const tokens = Array.from(line.querySelectorAll("span > span"));
        const colours = tokens.map((token) => getComputedStyle(token).color);
        return tokens.filter((_, i) => colours[i] === colours[0]).map((token) => token.textContent.trim());
      });
    await shows(keywords, ["assert", "and", "if", "or", "for", "in"]);
  });
});
