import { execFileSync } from "node:child_process";
import { type Browser, chromium, type FrameLocator, type Locator, type Page } from "playwright-core";
import { eventually, patienceMs } from "./eventually";

/** The wait within one attempt at something that is tried again if it fails. */
const briefly = { timeout: 10_000 };

export function launchChromium(): Promise<Browser> {
  return chromium.launch({
    executablePath: process.env.CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim(),
    args: [
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-sync",
      "--disable-quic",
      "--no-first-run",
      "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    ],
  });
}

/** Works a VS Code window as a person does. */
export class Workbench {
  /** What the browser refused to do because of a content security policy. */
  readonly refusals: string[] = [];

  private constructor(readonly page: Page) {
    page.setDefaultTimeout(patienceMs);
    page.on("console", (message) => {
      if (message.text().includes("Content Security Policy")) {
        this.refusals.push(message.text());
      }
    });
  }

  static async open(browser: Browser, url: string, folder: string): Promise<Workbench> {
    const context = await browser.newContext({
      viewport: { width: 1400, height: 950 },
      colorScheme: "dark",
      permissions: ["clipboard-read", "clipboard-write"],
    });
    const workbench = new Workbench(await context.newPage());
    await workbench.page.goto(`${url}?folder=${encodeURIComponent(folder)}`);
    await workbench.page.locator(".explorer-folders-view").waitFor();
    return workbench;
  }

  get preview(): FrameLocator {
    return this.page.frameLocator("iframe.webview").frameLocator("#active-frame");
  }

  line(text: string): Locator {
    return this.page.locator(".editor-instance .view-line", { hasText: text }).first();
  }

  /** Runs a command of the palette, where it may appear late. */
  async command(title: string): Promise<void> {
    await this.pick(`>${title}`, title);
  }

  async openFile(name: string): Promise<void> {
    await this.pick(name, name);
    await this.page.locator(`.editor-instance .monaco-editor.focused[data-uri$="/${name}"]`).waitFor();
  }

  async goTo(line: number, column: number): Promise<void> {
    await this.pick(`:${line}:${column}`, `Go to line ${line}`);
    await this.page.locator(".statusbar", { hasText: `Ln ${line}, Col ${column}` }).waitFor();
  }

  /** Shows the hover at the cursor until it has the given text and element, and returns all its text. */
  hover(text: string, selector = "*"): Promise<string> {
    return eventually(async () => {
      await this.command("Show or Focus Hover");
      try {
        const wanted = { hasText: text, has: this.page.locator(selector) };
        return await this.page.locator(".monaco-editor .monaco-hover:not(.hidden)", wanted).innerText(briefly);
      } finally {
        await this.page.keyboard.press("Escape");
      }
    });
  }

  /** Picks a code action at the cursor. */
  async act(title: string): Promise<void> {
    await eventually(async () => {
      await this.page.keyboard.press("Escape");
      await this.page.keyboard.press("Control+.");
      const row = this.page.locator(".action-widget .monaco-list-row", { hasText: title }).first();
      const box = await row.boundingBox(briefly);
      if (box === null) {
        throw new Error(`no action "${title}"`);
      }
      // The menu ignores the mouse until it has moved.
      await this.page.mouse.move(box.x + 40, box.y + box.height / 2, { steps: 3 });
      await row.click(briefly);
    });
  }

  /** Types text, and then its last letter again until a completion shows, which fast typing can prevent. */
  async typeUntilSuggested(text: string, label: string): Promise<void> {
    await this.page.keyboard.type(text);
    await eventually(async () => {
      await this.page.keyboard.press("Escape");
      await this.page.locator(".suggest-widget.visible").waitFor({ state: "hidden", ...briefly });
      await this.page.keyboard.press("Backspace");
      await this.page.keyboard.type(text.slice(-1));
      await this.page.locator(".suggest-widget.visible .monaco-list-row.focused", { hasText: label }).waitFor(briefly);
    });
  }

  async setTheme(theme: "light" | "dark"): Promise<void> {
    await this.page.emulateMedia({ colorScheme: theme });
    await this.page.locator(`.monaco-workbench.${theme === "dark" ? "vs-dark" : "vs"}`).waitFor();
  }

  clipboard(): Promise<string> {
    return this.page.evaluate(() => navigator.clipboard.readText());
  }

  private async pick(query: string, label: string): Promise<void> {
    await eventually(async () => {
      await this.page.locator(".command-center-center").first().click(briefly);
      await this.page.locator(".quick-input-box input").fill(query, briefly);
      try {
        await this.page.locator(".quick-input-list .monaco-list-row", { hasText: label }).first().click(briefly);
      } catch (error) {
        await this.page.keyboard.press("Escape");
        throw error;
      }
    });
  }
}
