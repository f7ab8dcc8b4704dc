import type { Graph, Page, Sequence, Signs } from "../src/messages";
import { element, math } from "./dom";

/** The parts of a page, from top to bottom. */
export function render({ problem, sequence, graph, signs }: Page): HTMLElement[] {
  return [
    ...note("problem", problem),
    element("div", "overview", ...(sequence ? [tower(sequence)] : []), ...(graph ? [figure(graph)] : [])),
    ...note("problem", signs?.problem),
    ...note("conclusion", signs?.conclusion),
    ...(sequence ? [table(sequence, signs?.ends ?? [])] : []),
    ...note("remark", sequence?.omitted ? `${sequence.omitted} more rows are too long to show here. Copy as LaTeX has them all.` : ""),
  ];
}

function note(className: string, text: string | undefined): HTMLElement[] {
  return text ? [element("p", className, text)] : [];
}

function tower({ equations, summary }: Sequence): HTMLElement {
  const cells = equations.flatMap(({ left, right }) => [math(left), math("="), math(right)]);
  return element("section", "", element("div", "equations", ...cells), ...note("remark", summary));
}

/** As an image, the SVG can neither run scripts nor load anything. */
function figure({ svg, caption, problem }: Graph): HTMLElement {
  const node = element("figure", "", ...note("remark", problem));
  if (svg) {
    const image = element("img", "");
    image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
    image.alt = "The graph";
    node.append(image, element("figcaption", "remark", caption ?? ""));
  }
  return node;
}

function table({ rows }: Sequence, ends: NonNullable<Signs["ends"]>): HTMLElement {
  const line = (tag: "th" | "td", cells: (Node | string)[], signs: string[]): HTMLElement =>
    element("tr", "", ...cells.map((cell) => element(tag, "", cell)), ...signs.map((sign) => element(tag, "sign", sign)));

  const head = line("th", ["i", "g_i", "h_i"].map(math), ends.map((end) => end.label));
  const body = rows.map(({ g, h }, i) => line("td", [String(i + 1), g, h].map(math), ends.map((end) => end.signs[i] ?? "")));
  const node = element("table", "", element("thead", "", head), element("tbody", "", ...body));
  if (ends.length > 0) {
    node.append(element("tfoot", "", line("td", ["", "sign changes", ""], ends.map((end) => end.changes))));
  }
  return node;
}
