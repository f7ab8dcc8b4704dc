import type { Assertion, End, Page, Piece, Sequence, Written } from "../src/messages";
import { element, math } from "./dom";

/** What stands above the graph: the statement and its answer. */
export function above(page: Page): HTMLElement[] {
  const { assertion } = page;
  const { formula, where = [], values = [] }: Written = assertion ?? page;
  const parts: HTMLElement[] = formula === undefined ? [] : [element("p", "formula", large(formula))];
  if (where.length > 0) {
    parts.push(element("p", "where", element("span", "remark", "where"), ...where.map(large)));
  }
  if (assertion) {
    const verdict = element("p", "verdict", element("strong", "", assertion.verdict));
    verdict.dataset.status = assertion.status;
    verdict.append(...(assertion.notes ?? []).map((note) => element("span", "note", ...sentence(note))));
    parts.push(verdict);
  }
  parts.push(...values.map((value) => element("p", "value", ...sentence(value))));
  return [...parts, ...page.problems.map((problem) => element("p", "problem", problem))];
}

/** What stands below the graph: the proof, or the tower and the sequence. */
export function below({ name, assertion, values, noTower, sequence, signs }: Page): HTMLElement[] {
  if (assertion) {
    return proof(assertion);
  } else if (values) {
    return [];
  }
  const parts = noTower ? [remark(noTower)] : [];
  if (sequence) {
    parts.push(element("h2", "", "Tower and sequence"), tower(name, sequence));
  }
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

function large(latex: string): HTMLElement {
  return math(`\\displaystyle ${latex}`);
}

function sentence(pieces: Piece[]): (Node | string)[] {
  return pieces.map((piece) => (piece.math === undefined ? (piece.text ?? "") : math(piece.math)));
}

function proof({ steps = [], omitted = 0 }: Assertion): HTMLElement[] {
  const items = steps.map(({ label, depth, pieces }) => {
    const item = element("li", "", element("span", "remark", `${label}.`), element("span", "", ...sentence(pieces)));
    item.style.marginLeft = `${1.2 * Math.min(depth, 6)}em`;
    return item;
  });
  const parts: HTMLElement[] = items.length > 0 ? [element("h2", "", "Proof"), element("ol", "proof", ...items)] : [];
  if (omitted > 0) {
    parts.push(remark(`${omitted} more steps are not shown here; eisf-lsp prove --explain prints them all.`));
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
