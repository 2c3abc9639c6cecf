// Carries a reply from the worker. A large presentation is taken apart there, so that the page's thread has little to parse.
import type { Presentation } from "../../pkg/presentation.js";
import type { RawReply, Reply } from "./reply.js";

/** A presentation of fewer characters than this is quicker to send as it is. */
const MAX_PLAIN_LENGTH = 300_000;

/** A presentation whose text is without its bulk. */
interface Parts {
  text: string;
  /** The numbers of each layer of its drawings. */
  layers: Record<"points" | "motion", Float32Array<ArrayBuffer>>[];
  /** The rows of each table, as JSON. */
  rows: string[];
}

export type Parcel = RawReply | Parts;

function layersOf({ figures }: Presentation): Record<"points" | "motion", ArrayLike<number>>[] {
  return figures.flatMap((figure) => (figure.kind === "drawing" ? figure.layers : []));
}

/** Packs a reply that may hold a presentation. The `buffers` are to be transferred with it. */
export function pack(reply: RawReply): { parcel: Parcel; buffers: ArrayBuffer[] } {
  if (!("text" in reply) || reply.text.length <= MAX_PLAIN_LENGTH) return { parcel: reply, buffers: [] };

  const presentation = JSON.parse(reply.text) as Presentation;
  const layers: Parts["layers"] = [];
  for (const layer of layersOf(presentation)) {
    layers.push({ points: Float32Array.from(layer.points), motion: Float32Array.from(layer.motion) });
    layer.points = [];
    layer.motion = [];
  }
  const rows = presentation.tables.map((table) => JSON.stringify(table.rows.splice(0)));

  return {
    parcel: { text: JSON.stringify(presentation), layers, rows },
    buffers: layers.flatMap(({ points, motion }) => [points.buffer, motion.buffer]),
  };
}

export function unpack(parcel: Parcel): Reply<unknown> {
  if ("layers" in parcel) return { value: assemble(parcel) };
  return "text" in parcel ? { value: JSON.parse(parcel.text) } : parcel;
}

function assemble({ text, layers, rows }: Parts): Presentation {
  const presentation = JSON.parse(text) as Presentation;
  for (const [index, layer] of layersOf(presentation).entries()) Object.assign(layer, layers[index]);

  // Most tables are never opened, so the rows of each are parsed only when they are first read.
  for (const [index, table] of presentation.tables.entries()) {
    let parsed: unknown;
    Object.defineProperty(table, "rows", { get: (): unknown => (parsed ??= JSON.parse(rows[index]!)) });
  }
  return presentation;
}
