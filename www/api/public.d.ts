import type { Document } from "../../pkg/document.js";
import type { AnalysisResult } from "../../pkg/result.js";

export type { AnalysisResult, Document };

export interface Progress {
  /** The current step, in words fit to show to a user. */
  stage: string;
  /** An estimate of the share of the analysis that is done, from 0 to 1. */
  fraction: number;
}

export interface AnalyzeOptions {
  /** Aborting stops the work at once, and rejects with the signal's reason. */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

/** Why a document gave no result. */
export class VoussoirError extends Error {
  /** `input` if the document is wrong. `solver` if no answer passed its check, which says nothing about the structure. */
  readonly kind: "input" | "solver";
  /** The key at fault, such as `blocks[3].polygon`, or empty. */
  readonly place: string;
}

/** Answers a document's question, in a worker. The document may also be JSON text or a file's bytes. */
export function analyze(document: Document | string | Uint8Array, options?: AnalyzeOptions): Promise<AnalysisResult>;

/** One table of a result, as a CSV file. */
export interface Csv {
  /** A file name made from the table's title, such as `curve.csv`. */
  name: string;
  text: string;
}

/** Like `analyze`, but gives the result's tables, which hold its curves and surfaces. */
export function tabulate(document: Document | string | Uint8Array, options?: AnalyzeOptions): Promise<Csv[]>;

/** Like `analyze`, but gives the text of a file: the figures as SVG, the first drawing as DXF, a 3D result as VTK, or an HTML report. */
export function exportFile(
  document: Document | string | Uint8Array,
  format: "svg" | "dxf" | "vtk" | "report",
  options?: AnalyzeOptions,
): Promise<string>;

export interface ImportOptions {
  /** Whether to apply what the page's preview proposes: the layers, closed joints, and ground under every foot. */
  tidy?: boolean;
  /** The only layers of a DXF file to take. */
  layers?: string[];
  /** Layers of a DXF file to leave out. */
  skipLayers?: string[];
  /** The unit that the drawing is in, whatever the file says. */
  lengthUnit?: "m" | "cm" | "mm" | "ft" | "in";
  /** Whether to put ground under every foot, if nothing is a support. With `tidy`, also if something is. */
  ground?: boolean;
  /** Closes gaps and overlaps up to this length, in the document's unit. */
  closeGaps?: number;
  /** The ids of blocks to make supports. */
  supports?: string[];
  /** The axis that is up. For a mesh the default is `z`, and for a drawing it is found. */
  up?: "y" | "z";
  /** Whether a table is a measured curve of traction against displacement, which gives a joint test. */
  curve?: boolean;
  signal?: AbortSignal;
}

/** Makes a document from a DXF drawing, a mesh (OBJ, STL, PLY or COMPAS), or a table of blocks. */
export function importFile(
  file: string | Uint8Array | ArrayBuffer,
  options?: ImportOptions,
): Promise<{ document: Document; warnings: string[] }>;
