// Hands a result's tables to the user as files.
import type { Table } from "../../pkg/presentation.js";
import { engine } from "../api/browser-engine.js";
import type { Csv } from "../api/public.js";

/** The browser gets this long to start a download, in milliseconds. */
const DOWNLOAD_TIME = 60_000;

export async function saveTable(table: Table): Promise<void> {
  const { name, text } = await engine.run<Csv>("csv", table);
  const href = URL.createObjectURL(new Blob([text], { type: "text/csv" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_TIME);
}
