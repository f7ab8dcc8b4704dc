import type { FromPage, Page, ToPage } from "../src/messages";
import { element } from "./dom";
import { Figure } from "./figure";
import { above, below } from "./render";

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

const figure = new Figure((view) => {
  host.postMessage({ type: "view", view });
});

const [top, bottom] = [element("div", "statement"), element("div", "grounds")];
const content = element("main", "", top, figure.node, bottom);
const on = element("label", "", "on", interval);
document.body.append(element("header", "", names, on, copy), content);

/** Drawing the same text again would lose the reader's selection. */
let shown = "";

function show(page: Page): void {
  const key = JSON.stringify(page, (field, value: unknown) => (field === "graph" ? undefined : value));
  if (key === shown) {
    return;
  }
  shown = key;
  names.replaceChildren(...page.names.map((name) => new Option(name, name, false, name === page.name)));
  if (page.assertion) {
    names.prepend(Object.assign(new Option("assertion", "", false, true), { disabled: true }));
  }
  on.hidden = copy.hidden = page.assertion !== undefined;
  copy.disabled = page.sequence === undefined || page.sequence.rows.length + page.sequence.omitted === 0;
  top.replaceChildren(...above(page));
  bottom.replaceChildren(...below(page));
}

window.addEventListener("message", ({ data }: MessageEvent<ToPage>) => {
  if (data.type === "graph") {
    figure.show(data.graph, data.view);
    return;
  }
  content.ariaBusy = String(data.type === "working");
  if (data.type === "page") {
    if (shown === "") {
      interval.value = data.interval;
    }
    show(data.page);
    figure.show((data.page.assertion ?? data.page).graph, data.view);
  }
});

host.postMessage({ type: "ready" });
