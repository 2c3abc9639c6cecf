// The command's files.
import { createReadStream } from "node:fs";
import { mkdir, stat, writeFile } from "node:fs/promises";
import path from "node:path";
import { MAX_BYTES_READ } from "../api/bytes.js";
import { VoussoirError } from "../api/reply.js";
import type { Csv } from "../api/public.js";

export const badInput = (message: string): VoussoirError => new VoussoirError(message, "input");

export async function read(file: string | undefined): Promise<Uint8Array> {
  if (file === undefined) throw badInput("name a file, or - for standard input");
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of (file === "-" ? process.stdin : createReadStream(file)) as AsyncIterable<Buffer>) {
      chunks.push(chunk);
      size += chunk.length;
      if (size > MAX_BYTES_READ) break;
    }
  } catch (error) {
    throw badInput(`cannot read ${file}: ${(error as Error).message}`);
  }
  return new Uint8Array(Buffer.concat(chunks));
}

const unwritable = (file: string) => (error: Error) =>
  Promise.reject(badInput(`cannot write ${file}: ${error.message}`));

export const write = (file: string, text: string): Promise<void> => writeFile(file, text).catch(unwritable(file));

/** A folder that does not exist yet is told by its final slash. */
async function isFolder(place: string): Promise<boolean> {
  if (place.endsWith("/") || place.endsWith(path.sep)) return true;
  const status = await stat(place).catch(() => undefined);
  return status?.isDirectory() ?? false;
}

export async function writeTables(place: string, tables: Csv[]): Promise<void> {
  const [first, ...others] = tables;
  if (!first) throw badInput("this result has no table to write; leave out --csv");

  if (await isFolder(place)) {
    await mkdir(place, { recursive: true }).catch(unwritable(place));
    for (const { name, text } of tables) await write(path.join(place, name), text);
    return;
  }

  await write(place, first.text);
  const names = others.map((table) => table.name).join(", ");
  if (names) console.error(`note: wrote ${first.name} only. Give --csv a folder to get ${names} too`);
}
