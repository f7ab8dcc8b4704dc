// Works the preview's graphs in a real VS Code, as vscode.test.ts works the rest.
import assert from "node:assert/strict";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { after, before, describe, it } from "node:test";
import type { Browser, Locator } from "playwright-core";
import { type CodeServer, startCodeServer } from "./code-server";
import { eventually } from "./eventually";
import { launchChromium, Workbench } from "./workbench";

const installation = process.env.CODE_SERVER ?? "";
const skip = installation === "" && process.env.CI !== "true" && "CODE_SERVER is not set";

void describe("the preview in VS Code", { skip }, () => {
  let state: string;
  let server: CodeServer | undefined;
  let browser: Browser | undefined;
  let code: Workbench;

  const part = (selector: string, hasText?: string | RegExp): Locator => code.preview.locator(selector, { hasText }).first();
  const settled = (): Promise<void> => part("main[aria-busy=false] figure[aria-busy=false]").waitFor();
  const open = async (line: number, formula: string): Promise<void> => {
    await code.command("View: Focus First Editor Group");
    await code.goTo(line, 1);
    await part(".formula", formula).waitFor();
    await settled();
  };
  /** The ends of the range of x, as the labels of the axis give them. */
  const range = async (): Promise<[number, number]> => {
    await settled();
    return part(".plot > svg").evaluate((svg): [number, number] => {
      const frame = svg.querySelector<SVGRectElement>(".frame");
      const ticks = Array.from(svg.querySelectorAll("g > text[text-anchor=middle]:not([class])"), (label) => ({
        column: Number(label.getAttribute("x")),
        value: Number(label.textContent.replaceAll("−", "-")),
      }));
      const [a, b] = ticks.slice(1);
      const at = (column: number): number => (a && b ? a.value + ((column - a.column) * (b.value - a.value)) / (b.column - a.column) : NaN);
      const left = frame?.x.baseVal.value ?? NaN;
      return [at(left), at(left + (frame?.width.baseVal.value ?? NaN))];
    });
  };
  const showsRange = (lo: number, hi: number): Promise<void> =>
    eventually(async () => {
      const found = await range();
      assert.ok(Math.abs(found[0] - lo) + Math.abs(found[1] - hi) < (hi - lo) / 50, `${found.join()} is not ${lo},${hi}`);
    });
  const boxOf = async (selector: string): Promise<{ x: number; y: number; width: number; height: number }> =>
    (await part(selector).boundingBox()) ?? assert.fail(`${selector} is hidden`);
  const screenshots = async (name: string): Promise<void> => {
    await code.page.mouse.move(20, 600); // away from anything with a tooltip
    for (const theme of ["light", "dark"] as const) {
      await code.setTheme(theme);
      await part(`body.vscode-${theme}`).waitFor();
      await code.page.screenshot({ path: `dist/screenshots/${name}-${theme}.png` });
    }
  };

  before(async () => {
    assert.notEqual(installation, "", "CI needs CODE_SERVER");
    state = fs.mkdtempSync(path.join(os.tmpdir(), "eisf-"));
    fs.cpSync("test/testdata", path.join(state, "workspace"), { recursive: true });
    server = await startCodeServer(installation, path.resolve(`dist/eisf-${process.platform}-${process.arch}.vsix`), state);
    browser = await launchChromium();
    code = await Workbench.open(browser, server.url, path.join(state, "workspace"));
    await code.openFile("preview.ei");
    await code.command("View: Toggle Primary Side Bar Visibility");
    await code.command("eisf: Open Preview to the Side");
  });

  after(async () => {
    await browser?.close();
    await server?.stop();
    fs.rmSync(state, { recursive: true, force: true, maxRetries: 5 });
  });

  void it("shows a constant's value, and a function in its own names", async () => {
    await part(".value", "Kw").waitFor();
    assert.equal(await part("figure").isVisible(), false);
    await open(2, "charge");
    assert.equal(await part(".plot .variable").textContent(), "pH");
    assert.match((await part(".where annotation").textContent()) ?? "", /10\^\{-14\}/);
    await screenshots("function");
  });

  void it("draws each side of a proved chain, with its tightest point", async () => {
    await open(6, "log");
    assert.equal(await part(".verdict strong").textContent(), "✓ proved");
    assert.deepEqual(await code.preview.locator(".plot .name").allTextContents(), ["t/(1 + t)", "log(1 + t)", "t"]);
    await part("figcaption", "tightest at t = 0").waitFor();
    assert.equal(await code.preview.locator(".untypeset").count(), 0);
    await screenshots("chain");
  });

  void it("marks where a false assertion fails", async () => {
    await open(8, "exp");
    assert.equal(await part(".verdict strong").textContent(), "✗ false");
    const [frame, pin] = [await boxOf(".frame"), await boxOf(".pin.fault circle")];
    const [lo, hi] = await range();
    assert.ok(Math.abs(lo + ((pin.x + pin.width / 2 - frame.x) / frame.width) * (hi - lo) - 1) < 0.03);
    await screenshots("false");
    await code.page.emulateMedia({ forcedColors: "active" });
    await part("body.vscode-high-contrast").waitFor();
    assert.equal(await part(".plot text").evaluate((label) => getComputedStyle(label).fill), "rgb(255, 255, 255)");
    await code.page.screenshot({ path: "dist/screenshots/false-high-contrast.png" });
    await code.page.emulateMedia({ forcedColors: "none" });
    await part("body.vscode-dark").waitFor();
  });

  void it("pans and zooms by mouse, keys and buttons", async () => {
    const [lo, hi] = await range();
    const [size, { x, y, width, height }] = [hi - lo, await boxOf(".frame")];
    await code.page.mouse.move(x + 0.75 * width, y + height / 2);
    await code.page.mouse.down();
    await code.page.mouse.move(x + 0.25 * width, y + height / 2, { steps: 25 });
    await code.page.mouse.up();
    await showsRange(lo + size / 2, hi + size / 2);
    await code.page.mouse.wheel(0, 200); // out by half, about the pointer
    await showsRange(lo + (3 * size) / 8, hi + (7 * size) / 8);
    await code.preview.getByRole("button", { name: "Reset the window" }).click();
    await showsRange(lo, hi);
    await part(".plot").press("ArrowLeft");
    await part(".plot").press("+");
    await showsRange(lo - size / 10 + size / 6, hi - size / 10 - size / 6);
  });

  void it("moves a curve with a slider, which keeps the focus", async () => {
    await open(4, "bell");
    const peak = async (): Promise<number> => {
      const [lo, hi] = await range();
      const [frame, curve] = [part(".frame"), await part(".curve").getAttribute("d")];
      const points = Array.from(curve?.matchAll(/([\d.]+) ([\d.]+)/g) ?? [], ([, x, y]) => [Number(x), Number(y)] as const);
      const top = points.filter(([, y]) => y === Math.min(...points.map(([, other]) => other)));
      const column = top.reduce((sum, [x]) => sum + x, 0) / top.length;
      return lo + ((column - Number(await frame.getAttribute("x"))) / Number(await frame.getAttribute("width"))) * (hi - lo);
    };
    assert.ok(Math.abs((await peak()) - 1) < 0.1);
    const [slider, value] = [code.preview.getByRole("slider", { name: "mu" }), code.preview.getByRole("textbox", { name: "mu" })];
    await slider.focus();
    for (let i = 0; i < 20; i++) {
      await code.page.keyboard.press("ArrowRight");
    }
    assert.ok(Math.abs((await peak()) - 3) < 0.1);
    assert.equal(await value.inputValue(), "3");
    assert.ok(await slider.evaluate((thumb) => thumb === document.activeElement));
    await value.fill("-pi");
    await value.press("Enter");
    assert.ok(Math.abs((await peak()) + Math.PI) < 0.1);
    await screenshots("parameters");
  });

  void it("drags a slider of an assertion, and shows its proof", async () => {
    await open(10, "≥");
    await part(".proof li .katex").waitFor();
    assert.equal(await code.preview.locator(".untypeset").count(), 0);
    await screenshots("family");
    const { x, y, width, height } = await boxOf("input[type=range]");
    await code.page.mouse.move(x + width / 2, y + height / 2);
    await code.page.mouse.down();
    await code.page.mouse.move(x - 10, y + height / 2, { steps: 40 });
    await code.page.mouse.up();
    await settled();
    assert.equal(await code.preview.getByRole("textbox", { name: "Value of r" }).inputValue(), "1");
    await part("figcaption", "too close to tell apart").waitFor(); // both sides are then 1 + x
    assert.deepEqual(code.refusals, []);
  });
});
