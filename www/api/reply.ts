// What the core answers, as src/wasm/reply.rs has it.

/** As src/base/pool/ledger.rs has it. */
export interface Ledger {
  workers: number;
  overhead: number;
  batches: Record<number, string>[];
  missing: number[];
}

export interface Failure {
  message: string;
  kind: "input" | "solver";
  place: string;
}

/** The end of a task, or else why it has none yet: it is to be shared out, or needs the full module. */
export type Reply<T> = { value: T } | { error: Failure } | { ledger: Ledger } | { refused: string };

/** A result or its presentation leaves the core as JSON text, which is quicker to carry than objects. */
export type RawReply = Reply<unknown> | { text: string };

export class VoussoirError extends Error {
  override readonly name = "VoussoirError";

  constructor(
    message: string,
    readonly kind: Failure["kind"],
    readonly place = "",
  ) {
    super(message);
  }
}

/** The value of a task that has ended. Its error is thrown. */
export function valueOf<T>(reply: Reply<T>): T {
  if ("value" in reply) return reply.value;
  if ("error" in reply) throw new VoussoirError(reply.error.message, reply.error.kind, reply.error.place);
  throw new VoussoirError("no verdict: the calculation was left unfinished. Try it again.", "solver");
}
