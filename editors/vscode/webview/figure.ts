import type { Frame, Graph, Range, View } from "../src/messages";
import { element } from "./dom";
import { Sliders } from "./sliders";

type Plane = Required<Frame>;

/** A point of the frame, in shares of its width and height from the lower left corner. */
type Place = [number, number];

const middle: Place = [0.5, 0.5];
const zoomStep = 1.5;
const panStep = 0.1;

/** A graph that pans and zooms, with its sliders. It moves at once, and the server then draws it again. */
export class Figure {
  readonly node: HTMLElement;
  private readonly plot = element("div", "plot");
  private readonly tools: HTMLElement;
  private readonly caption = element("figcaption", "remark");
  private readonly sliders: Sliders;
  private view: View = { of: "", window: {}, values: {}, serial: 0 };
  /** The window of the pictures that are on the page. */
  private drawn?: Plane;

  constructor(private readonly tell: (view: View) => void) {
    // The window stays put, or it would follow the curve and hide the change.
    this.sliders = new Sliders((name, value) => {
      this.move({ values: { ...this.view.values, [name]: value }, window: this.window ?? this.view.window });
    });
    const actions: [label: string, title: string, keys: string[], act: () => void][] = [
      ["+", "Zoom in", ["+", "="], this.zoom.bind(this, 1 / zoomStep, middle)],
      ["−", "Zoom out", ["-"], this.zoom.bind(this, zoomStep, middle)],
      ["Fit", "Fit the height to the curves", ["f"], this.fit.bind(this)],
      ["Reset", "Reset the window", ["0", "Home"], this.move.bind(this, { window: {} })],
    ];
    const keys = new Map<string, () => void>([
      ["ArrowLeft", this.pan.bind(this, -panStep, 0)],
      ["ArrowRight", this.pan.bind(this, panStep, 0)],
      ["ArrowDown", this.pan.bind(this, 0, -panStep)],
      ["ArrowUp", this.pan.bind(this, 0, panStep)],
    ]);
    this.tools = element("div", "tools");
    for (const [label, title, own, act] of actions) {
      const button = element("button", "", label);
      button.ariaLabel = title;
      button.title = `${title} (${own.join(" or ")})`;
      button.addEventListener("click", () => {
        act();
      });
      this.tools.append(button);
      own.forEach((key) => keys.set(key, act));
    }
    this.plot.tabIndex = 0;
    this.plot.role = "application";
    this.plot.ariaLabel = "Graph. The arrow keys pan, + and - zoom, f fits the height, and 0 resets the window.";
    this.plot.addEventListener("keydown", (event) => {
      const act = keys.get(event.key);
      if (act !== undefined && !event.ctrlKey && !event.metaKey && !event.altKey) {
        event.preventDefault();
        act();
      }
    });
    this.followPointer();
    this.node = element("figure", "", this.sliders.node, this.tools, this.plot, this.caption);
    this.node.hidden = true;
  }

  /** Shows the answer to a view. If the reader has moved on since, that changes no control. */
  show(graph: Graph | undefined, answered: View): void {
    const current = answered.of !== this.view.of || answered.serial >= this.view.serial;
    if (current) {
      this.view = answered;
      this.sliders.show(graph?.sliders ?? []);
    }
    this.node.hidden = graph === undefined;
    this.node.ariaBusy = String(!current);
    this.drawn = graph?.window;
    const pictures = graph?.svg === undefined ? [] : [graph.svg, ...(graph.below ?? [])];
    this.plot.replaceChildren(...pictures.map(picture));
    this.plot.hidden = pictures.length === 0;
    this.tools.hidden = this.plot.hidden && this.view.window.x === undefined;
    const problems = (graph?.sliders ?? []).flatMap(({ problem }) => problem ?? []);
    this.caption.textContent = [...problems, (this.plot.hidden ? "no graph: " : "") + (graph?.remark ?? "")].join("\n");
    this.shift();
  }

  /** The window that the reader wants, as far as it is known. */
  private get window(): Plane | undefined {
    return this.drawn && { ...this.drawn, ...this.view.window };
  }

  private move(change: Partial<View>): void {
    this.view = { ...this.view, ...change, serial: this.view.serial + 1 };
    this.node.ariaBusy = "true";
    this.shift();
    this.tell(this.view);
  }

  private reframe(change: (range: Range, axis: 0 | 1) => Range): void {
    const old = this.window;
    if (old !== undefined) {
      const [x, y] = [change(old.x, 0), change(old.y, 1)];
      if (drawable(x, old.x) && drawable(y, old.y)) {
        this.move({ window: { x, y } });
      }
    }
  }

  private pan(...shares: Place): void {
    this.reframe(([lo, hi], axis) => [lo + shares[axis] * (hi - lo), hi + shares[axis] * (hi - lo)]);
  }

  private zoom(factor: number, about: Place, factorOfY = factor): void {
    this.reframe(([lo, hi], axis) => {
      const [fixed, times] = [lo + about[axis] * (hi - lo), axis === 0 ? factor : factorOfY];
      return [fixed + (lo - fixed) * times, fixed + (hi - fixed) * times];
    });
  }

  private fit(): void {
    this.move({ window: { x: this.window?.x } });
  }

  private followPointer(): void {
    const frame = (): DOMRect => this.plot.querySelector(".frame")?.getBoundingClientRect() ?? this.plot.getBoundingClientRect();
    let last: PointerEvent | undefined;
    this.plot.addEventListener("pointerdown", (event) => {
      if (event.button === 0) {
        last = event;
        this.plot.setPointerCapture(event.pointerId);
      }
    });
    this.plot.addEventListener("lostpointercapture", () => (last = undefined));
    this.plot.addEventListener("pointermove", (event) => {
      if (last?.pointerId === event.pointerId) {
        const { width, height } = frame();
        this.pan((last.clientX - event.clientX) / width, (event.clientY - last.clientY) / height);
        last = event;
      }
    });
    const wheel = (event: WheelEvent): void => {
      event.preventDefault();
      const { left, bottom, width, height } = frame();
      const turned = event.deltaY || event.deltaX; // Shift swaps the two
      const factor = zoomStep ** Math.min(Math.max(turned / 200, -1), 1);
      const level = (bottom - event.clientY) / height;
      this.zoom(factor, [(event.clientX - left) / width, level < 0 ? 0.5 : level], event.shiftKey ? 1 : factor);
    };
    this.plot.addEventListener("wheel", wheel, { passive: false });
  }

  /** Moves the ink of the pictures to where it belongs in the window that is wanted. */
  private shift(): void {
    const [from, to] = [this.drawn, this.window];
    if (from === undefined || to === undefined) {
      return;
    }
    const share = (value: number, [lo, hi]: Range): number => (value - lo) / (hi - lo);
    this.plot.querySelectorAll<SVGSVGElement>(".ink").forEach((ink, i) => {
      const [x, y, width, height] = [ink.x.baseVal.value, ink.y.baseVal.value, ink.width.baseVal.value, ink.height.baseVal.value];
      const [left, right] = [share(to.x[0], from.x), share(to.x[1], from.x)];
      const [low, high] = i === 0 ? [share(to.y[0], from.y), share(to.y[1], from.y)] : [0, 1];
      ink.setAttribute("preserveAspectRatio", "none");
      ink.setAttribute("viewBox", [x + left * width, y + (1 - high) * height, (right - left) * width, (high - low) * height].join(" "));
      ink.classList.toggle("moved", left !== 0 || right !== 1 || low !== 0 || high !== 1);
    });
  }
}

/** Marks have about ten digits, so a window may not shrink to where they would stray. */
function drawable([lo, hi]: Range, old: Range): boolean {
  const far = Math.max(Math.abs(lo), Math.abs(hi));
  return far < 1e300 && hi - lo > Math.max(1e-280, Math.min(far * 1e-7, 0.99 * (old[1] - old[0])), far * 1e-12);
}

/** The server escapes all text in a picture, and the page's policy would refuse a script in any case. */
function picture(svg: string): Element {
  return new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
}
