type Bytes = Uint8Array<ArrayBuffer>;

/** Past the core's limit, so that it can refuse a file without all of it being loaded. */
export const MAX_BYTES_READ = 65 << 20;

export function fromBase64(text: string): Bytes {
  const letters = atob(text);
  const bytes = new Uint8Array(letters.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = letters.charCodeAt(at);
  return bytes;
}

export const toBase64 = (bytes: Bytes): string => btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));

/** Compresses or expands. It stops with a `RangeError` as soon as the output is past `limit`. */
export async function transformed(bytes: Bytes, stream: CompressionStream, limit = Infinity): Promise<Bytes> {
  const reader = new Blob([bytes]).stream().pipeThrough<Bytes>(stream).getReader();
  const parts: Bytes[] = [];
  let size = 0;
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    parts.push(part.value);
    size += part.value.length;
    if (size > limit) {
      await reader.cancel();
      throw new RangeError("past the limit");
    }
  }
  return new Uint8Array(await new Blob(parts).arrayBuffer());
}
