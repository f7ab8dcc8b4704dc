import type { End, Page, Sequence } from "../src/messages";
import { element, math } from "./dom";

/** The parts of a page, from top to bottom. */
export function render({ name, problems, noTower, sequence, graph, signs }: Page): HTMLElement[] {
  const parts: HTMLElement[] = problems.map((problem) => element("p", "problem", problem));
  if (noTower) {
    parts.push(remark(noTower));
  }
  parts.push(element("div", "overview", sequence ? tower(name, sequence) : "", graph ? figure(graph.remark, graph.svg) : ""));
  if (signs) {
    parts.push(signs.ends ? element("p", "", signs.remark) : remark(`no signs: ${signs.remark}`));
  }
  if (sequence && sequence.rows.length > 0) {
    parts.push(table(sequence, signs?.ends ?? []));
  }
  if (sequence && sequence.omitted > 0) {
    parts.push(remark(`${sequence.omitted} more rows are too long to show here.`));
  }
  if (signs?.ends) {
    const inside = ", taken just inside an end at which the tower is not defined. Roots count with their multiplicity.";
    parts.push(remark("The signs are those of ", math("g_i h_1 \\cdots h_i"), inside));
  }
  return parts;
}

function remark(...children: (Node | string)[]): HTMLElement {
  return element("p", "remark", ...children);
}

function tower(name: string, { normal, generators, summary }: Sequence): HTMLElement {
  const equations = element("div", "equations", element("var", "", name), math("="), math(normal));
  generators.forEach((definition, i) => {
    equations.append(math(`f_{${i + 1}}`), math("="), math(definition));
  });
  return element("section", "", equations, remark(summary.replace(/(\d) /g, "$1\u00a0")));
}

/** As an image, the SVG can neither run scripts nor load anything. */
function figure(caption: string, svg: string | undefined): HTMLElement {
  if (svg === undefined) {
    return element("figure", "", remark(`no graph: ${caption}`));
  }
  const image = element("img", "");
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  image.alt = "The graph";
  return element("figure", "", image, element("figcaption", "remark", caption));
}

function table({ rows }: Sequence, ends: End[]): HTMLElement {
  const line = (tag: "th" | "td", cells: (Node | string)[], sign: (end: End) => string): HTMLElement =>
    element("tr", "", ...cells.map((cell) => element(tag, "", cell)), ...ends.map((end) => element(tag, "sign", sign(end))));

  const head = line("th", ["i", "g_i", "h_i"].map(math), (end) => end.label);
  const body = rows.map(({ g, h }, i) => line("td", [String(i + 1), g, h].map(math), (end) => symbol(end.signs[i])));
  const node = element("table", "", element("thead", "", head), element("tbody", "", ...body));
  if (ends.length > 0) {
    node.append(element("tfoot", "", line("td", ["", "sign changes", ""], (end) => String(end.changes))));
  }
  return node;
}

function symbol(sign: number | undefined): string {
  return sign === undefined ? "" : "−0+".charAt(sign + 1);
}
