import type { FromPage, Page, ToPage } from "../src/messages";
import { element } from "./dom";
import { render } from "./render";

declare function acquireVsCodeApi(): { postMessage(message: FromPage): void };

const host = acquireVsCodeApi();

const names = element("select", "");
names.ariaLabel = "Declaration";
names.addEventListener("change", () => {
  host.postMessage({ type: "select", name: names.value });
});

const interval = element("input", "");
interval.placeholder = "(-inf, inf)";
interval.title = "The interval for the graph and the signs, such as (0, pi]";
interval.spellcheck = false;
interval.addEventListener("input", () => {
  host.postMessage({ type: "interval", interval: interval.value });
});

const copy = element("button", "", "Copy as LaTeX");
copy.addEventListener("click", () => {
  host.postMessage({ type: "copy" });
});

const content = element("main", "");
document.body.append(element("header", "", names, element("label", "", "on", interval), copy), content);

/** Drawing the same page again would lose the reader's selection. */
let shown = "";

function show(page: Page): void {
  const key = JSON.stringify(page);
  if (key === shown) {
    return;
  }
  shown = key;
  names.replaceChildren(...page.names.map((name) => new Option(name, name, false, name === page.name)));
  copy.disabled = page.sequence === undefined || page.sequence.rows.length + page.sequence.omitted === 0;
  content.replaceChildren(...render(page));
}

window.addEventListener("message", ({ data }: MessageEvent<ToPage>) => {
  content.ariaBusy = String(data.type === "working");
  if (data.type === "page") {
    if (shown === "") {
      interval.value = data.interval;
    }
    show(data.page);
  }
});

host.postMessage({ type: "ready" });
