import type { Slider } from "../src/messages";
import { element, math } from "./dom";

/** A slider, and a box for any other value. Its elements last as long as its parameter, and so keep the focus. */
class Row {
  readonly node: HTMLElement;
  private readonly thumb = element("input", "");
  private readonly box = element("input", "");
  private stops: string[] = [];
  private typing = false;

  constructor({ name, label }: Slider, set: (name: string, value: string) => void) {
    this.thumb.type = "range";
    this.thumb.ariaLabel = name;
    this.thumb.addEventListener("input", () => {
      this.box.value = this.thumb.ariaValueText = this.stops[this.thumb.valueAsNumber] ?? "";
      set(name, this.box.value);
    });
    this.box.ariaLabel = `Value of ${name}`;
    this.box.title = "Any constant, such as 1e-6 or pi/2";
    this.box.spellcheck = false;
    this.box.addEventListener("input", () => (this.typing = true));
    this.box.addEventListener("blur", () => (this.typing = false));
    this.box.addEventListener("change", () => {
      this.typing = false;
      set(name, this.box.value);
    });
    this.node = element("div", "slider", math(label), this.thumb, this.box);
  }

  show({ stops, index, value }: Slider): void {
    this.stops = stops;
    this.thumb.max = String(stops.length - 1);
    this.thumb.valueAsNumber = index;
    this.thumb.ariaValueText = value;
    if (!this.typing) {
      this.box.value = value;
    }
  }
}

/** The sliders of a graph. */
export class Sliders {
  readonly node = element("div", "");
  private names = "";
  private rows: Row[] = [];

  constructor(private readonly set: (name: string, value: string) => void) {}

  show(sliders: Slider[]): void {
    const names = sliders.map(({ name }) => name).join();
    if (names !== this.names) {
      this.names = names;
      this.rows = sliders.map((slider) => new Row(slider, this.set));
      this.node.replaceChildren(...this.rows.map(({ node }) => node));
    }
    sliders.forEach((slider, i) => this.rows[i]?.show(slider));
  }
}
