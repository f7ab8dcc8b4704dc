// What the server, the extension and the preview's page say to each other.

/** The answer to eisf/preview. Package internal/show/preview explains its parts. */
export interface Page {
  names: string[];
  name: string;
  problems: string[];
  noTower?: string;
  sequence?: Sequence;
  graph?: { svg?: string; remark: string };
  signs?: { ends?: End[]; remark: string };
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

export type ToPage = { type: "working" } | { type: "page"; page: Page; interval: string };

export type FromPage =
  | { type: "ready" }
  | { type: "copy" }
  | { type: "select"; name: string }
  | { type: "interval"; interval: string };
