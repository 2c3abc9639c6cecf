// Runs tasks in a worker, one at a time. Wasm cannot be interrupted without shared memory, which
// needs special headers, so a task is stopped by ending the worker; the next task starts another.
import { type Endpoint, type Remote, wrap } from "comlink";
import type { Core, Task } from "./core.js";
import { type Parcel, unpack } from "./parcel.js";
import type { AnalyzeOptions, Progress } from "./public.js";
import { type Ledger, type Reply, valueOf, VoussoirError } from "./reply.js";

/** A worker, as a browser or Node provides it. */
export interface Thread {
  endpoint: Endpoint;
  /** Rejects if the worker dies. */
  failed: Promise<never>;
  terminate(): void;
  /** An idle worker must not keep Node running. */
  setBusy?(busy: boolean): void;
}

export interface RunOptions extends AnalyzeOptions {
  /** Hears of results that are checked but not final. */
  onInterim?: (value: unknown) => void;
  /** What the task needs besides its input. */
  settings?: unknown;
}

export type Runner = Pick<Engine, "run">;

/** Does the work once, unless it fails. */
export function remembered<T>(work: () => Promise<T>): () => Promise<T> {
  let outcome: Promise<T> | undefined;
  return () => {
    outcome ??= work();
    outcome.catch(() => (outcome = undefined));
    return outcome;
  };
}

function encode(input: unknown): Uint8Array {
  if (input instanceof Uint8Array) return input;
  if (input instanceof ArrayBuffer) return new Uint8Array(input);
  // JSON would turn these into null, which for an optional key would silently mean its default.
  const keepOddNumbers = (_: string, value: unknown): unknown =>
    typeof value === "number" && !Number.isFinite(value) ? String(value) : value;
  return new TextEncoder().encode(typeof input === "string" ? input : JSON.stringify(input, keepOddNumbers));
}

/** A caller's settings may hold a framework's proxies, which cannot be posted to a worker. */
function plain(settings: unknown): unknown {
  return JSON.parse(JSON.stringify(settings));
}

/** Settles like `work`, or rejects as soon as the signal aborts. */
function unlessAborted<T>(work: Promise<T>, signal?: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal?.reason as Error);
    if (signal?.aborted) abort();
    signal?.addEventListener("abort", abort);
    void work.then(resolve, reject).finally(() => signal?.removeEventListener("abort", abort));
  });
}

export class Engine {
  private worker?: { thread: Thread; core: Promise<{ run: Remote<Core>["run"] }> };
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly spawn: () => Thread,
    private readonly compile: () => Promise<WebAssembly.Module>,
  ) {}

  async run<T>(task: Task, input: unknown, options: RunOptions = {}): Promise<T> {
    return valueOf(await this.call<T>(task, input, options));
  }

  /** Given a ledger, the task may stop to be shared out. */
  async call<T>(task: Task, input: unknown, options: RunOptions, ledger?: Ledger): Promise<Reply<T>> {
    const bytes = encode(input);
    const turn = this.queue.then(() => this.execute(task, bytes, options, ledger));
    this.queue = turn.catch(() => undefined);
    return unpack(await unlessAborted(turn, options.signal)) as Reply<T>;
  }

  /** Ends the worker once the tasks so far are done. */
  retire(): void {
    void this.queue.then(() => this.worker?.thread.terminate());
  }

  private async start(thread: Thread): Promise<{ run: Remote<Core>["run"] }> {
    const core = wrap<Core>(thread.endpoint);
    await core.start(await this.compile());
    return { run: core.run };
  }

  private async execute(task: Task, input: Uint8Array, options: RunOptions, ledger?: Ledger): Promise<Parcel> {
    const { signal, onProgress, onInterim, settings = {} } = options;
    signal?.throwIfAborted();

    const thread = this.worker?.thread ?? this.spawn();
    this.worker ??= { thread, core: this.start(thread) };
    const { core } = this.worker;

    // Progress and interim results come as plain messages, beside those of Comlink.
    const listen = (event: Event): void => {
      const { progress, interim } = (event as MessageEvent<{ progress?: Progress; interim?: Parcel }>).data;
      if (signal?.aborted) return;
      if (progress) onProgress?.(progress);
      if (interim) onInterim?.(valueOf(unpack(interim)));
    };
    thread.endpoint.addEventListener("message", listen);
    thread.setBusy?.(true);

    try {
      const reply = core.then<Parcel>(({ run }) => run(task, input, plain(settings), ledger));
      return await unlessAborted(Promise.race([reply, thread.failed]), signal);
    } catch (error) {
      // After a trap the module's memory cannot be trusted, so this worker goes too.
      thread.terminate();
      this.worker = undefined;
      signal?.throwIfAborted();
      const cause = error instanceof Error ? error.message : String(error);
      throw new VoussoirError(`no verdict: the calculation stopped unexpectedly (${cause}). Try it again.`, "solver");
    } finally {
      thread.endpoint.removeEventListener("message", listen);
      thread.setBusy?.(false);
    }
  }
}
