// What the server, the extension and the preview's page say to each other.

/** The answer to eisf/preview. Package internal/show/preview explains its parts. */
export interface Page extends Written {
  names: string[];
  name: string;
  of?: string;
  problems: string[];
  noTower?: string;
  sequence?: Sequence;
  graph?: Graph;
  signs?: { ends?: End[]; remark: string };
  assertion?: Assertion;
}

/** A part of a sentence: plain text, or LaTeX. */
export interface Piece {
  text?: string;
  math?: string;
}

/** A statement in LaTeX. */
export interface Written {
  formula?: string;
  where?: string[];
  values?: Piece[][];
}

export interface Assertion extends Written {
  status: "proved" | "false" | "undecided" | "not checked";
  verdict: string;
  notes?: Piece[][];
  steps?: { label: string; depth: number; pieces: Piece[] }[];
  omitted?: number;
  graph?: Graph;
}

/** The answer to eisf/graph. */
export interface Graph {
  svg?: string;
  remark: string;
  window?: Required<Frame>;
  below?: string[];
  sliders?: Slider[];
}

export interface Slider {
  name: string;
  label: string;
  value: string;
  stops: string[];
  index: number;
  problem?: string;
}

export type Range = [number, number];

/** A part of the plane. The server chooses a range that is left out. */
export interface Frame {
  x?: Range;
  y?: Range;
}

/** How the reader has moved the graph of a page, and its sliders. */
export interface View {
  of: string;
  window: Frame;
  values: Record<string, string>;
  /** Rises with each move, so that the page can tell which an answer is to. */
  serial: number;
}

/** Of its strings, only summary is not LaTeX. */
export interface Sequence {
  summary: string;
  normal: string;
  generators: string[];
  rows: { g: string; h: string }[];
  omitted: number;
}

export interface End {
  label: string;
  signs: (-1 | 0 | 1)[];
  changes: number;
}

export type ToPage =
  | { type: "working" }
  | { type: "page"; page: Page; interval: string; view: View }
  | { type: "graph"; graph: Graph; view: View };

export type FromPage =
  | { type: "ready" }
  | { type: "copy" }
  | { type: "select"; name: string }
  | { type: "interval"; interval: string }
  | { type: "view"; view: View };
