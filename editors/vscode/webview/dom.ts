import katex from "katex";

/** Makes an element. Strings among its children become text, never markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const node = document.createElement(tag);
  node.className = className;
  node.append(...children);
  return node;
}

/** Typesets LaTeX, with the commands that make links, images or HTML turned off. */
export function math(latex: string): HTMLElement {
  const node = element("span", "");
  try {
    katex.render(latex, node, { trust: false, strict: "ignore", maxSize: 10, maxExpand: Infinity });
  } catch {
    node.replaceChildren(element("code", "untypeset", latex));
  }
  return node;
}
