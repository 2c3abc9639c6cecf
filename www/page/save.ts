// Hands the model and its result to the user as files.
import { engine } from "#engine";
import type { Table } from "../../pkg/presentation.js";
import type { Csv } from "../api/public.js";
import type { JsonObject } from "../view/schema.js";

/** The browser gets this long to start a download or to print, in milliseconds. */
const HANDOVER_TIME = 60_000;
/** The largest canvas that tablets allow, in pixels. */
const MAX_PIXELS = 16e6;

function download(name: string, contents: BlobPart, type: string): void {
  const href = URL.createObjectURL(new Blob([contents], { type }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), HANDOVER_TIME);
}

function nameOf({ title }: JsonObject, ending: string): string {
  const words = (typeof title === "string" ? title : "").toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ["model"];
  return `${words.join("-").slice(0, 60)}.${ending}`;
}

const written = (model: JsonObject, format: string): Promise<string> =>
  engine.run("export", model, { settings: format });

async function rasterised(svg: string): Promise<Blob> {
  const image = Object.assign(new Image(), { src: URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" })) });
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  const scale = Math.min(2, Math.sqrt(MAX_PIXELS / (image.width * image.height)));
  const canvas = new OffscreenCanvas(Math.floor(scale * image.width), Math.floor(scale * image.height));
  canvas.getContext("2d")!.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}

/** With each list of numbers on one line. */
export function saveDocument(model: JsonObject): void {
  const text = JSON.stringify(model, null, 2).replace(/\[\n[-+\d\se.,]+\]/g, (list) => list.replace(/\s+/g, ""));
  download(nameOf(model, "json"), `${text}\n`, "application/json");
}

export const EXPORTS: Record<string, (model: JsonObject) => Promise<void>> = {
  SVG: async (model) => download(nameOf(model, "svg"), await written(model, "svg"), "image/svg+xml"),
  PNG: async (model) => download(nameOf(model, "png"), await rasterised(await written(model, "svg")), "image/png"),
  DXF: async (model) => download(nameOf(model, "dxf"), await written(model, "dxf"), "application/dxf"),
  VTK: async (model) => download(nameOf(model, "vtk"), await written(model, "vtk"), "text/plain"),
  "Save report": async (model) => download(nameOf(model, "html"), await written(model, "report"), "text/html"),
  async "Print report"(model) {
    const frame = Object.assign(document.createElement("iframe"), {
      srcdoc: await written(model, "report"),
      title: "Report",
    });
    frame.style.cssText = "position: fixed; visibility: hidden";
    frame.onload = () => {
      frame.contentWindow?.addEventListener("afterprint", () => setTimeout(() => frame.remove(), HANDOVER_TIME));
      frame.contentWindow?.print();
    };
    document.body.append(frame);
  },
};

export async function saveTable(table: Table): Promise<void> {
  const { name, text } = await engine.run<Csv>("csv", table);
  download(name, text, "text/csv");
}
