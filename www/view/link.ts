// A document in a URL's fragment: `v1=`, then its JSON, deflated, in base64url.
import { fromBase64, toBase64, transformed } from "../api/bytes.js";

const MAX_BYTES = 16 << 20;

export const holdsDocument = (url: string): boolean => /#(.*&)?v\d+=/.test(url);

export async function toFragment(document: unknown): Promise<string> {
  const json = new TextEncoder().encode(JSON.stringify(document));
  if (json.length > MAX_BYTES) throw new Error("The model is past the 16 MB that a link may hold; save it as a file.");
  const text = toBase64(await transformed(json, new CompressionStream("deflate")));
  return `v1=${text.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

/** The bytes of the document, which has yet to be checked. */
export async function fromFragment(url: string): Promise<Uint8Array> {
  // Whatever follows the letters of base64url, such as a sentence's full stop, is not ours.
  const text = /[#&]v1=([\w-]*)/.exec(url)?.[1];
  if (text === undefined) throw new Error("The link is from a later version; update voussoir.");
  try {
    const bytes = fromBase64(text.replaceAll("-", "+").replaceAll("_", "/"));
    return await transformed(bytes, new DecompressionStream("deflate"), MAX_BYTES);
  } catch (cause) {
    const problem = cause instanceof RangeError ? "expands past the limit of 16 MB" : "is damaged or cut short";
    throw new Error(`The link ${problem}; ask for it again, or for the file.`, { cause });
  }
}
