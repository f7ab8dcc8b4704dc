// What the server, the extension and the preview's page say to each other.

export type Theme = "light" | "dark";

/** The answer to eisf/preview. It mirrors Page in internal/preview. */
export interface Page {
  /** Every declaration of the file. */
  names: string[];
  /** The one that is shown, or "" if there is none. */
  name: string;
  /** Why there is no sequence. */
  problem?: string;
  sequence?: Sequence;
  graph?: Graph;
  signs?: Signs;
}

/** Of its strings, only summary is not LaTeX. */
export interface Sequence {
  summary: string;
  equations: { left: string; right: string }[];
  rows: { g: string; h: string }[];
  /** The number of rows that are too many to show. */
  omitted: number;
}

export interface Graph {
  problem?: string;
  svg?: string;
  caption?: string;
}

export interface Signs {
  problem?: string;
  /** The two ends, with a sign for each row of the sequence. */
  ends?: { label: string; signs: string[]; changes: string }[];
  conclusion?: string;
}

export type ToPage = { type: "working" } | { type: "page"; page: Page; interval: string };

export type FromPage =
  | { type: "ready" }
  | { type: "copy" }
  | { type: "select"; name: string }
  | { type: "interval"; interval: string };
