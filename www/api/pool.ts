// Shares a task's independent pieces among workers. src/base/pool/ledger.rs tells how.
import type { Task } from "./core.js";
import type { Engine, Runner, RunOptions } from "./engine.js";
import type { Progress } from "./public.js";
import { type Ledger, valueOf } from "./reply.js";

/** Each worker has its own memory, so a large machine does not get one for every core. */
const MAX_WORKERS = 8;
/** What it costs to wake the workers, in seconds. */
const OVERHEAD = 0.15;

type Batch = Ledger["batches"][number];

export class Pool implements Runner {
  /** The first does every task. A worker starts only when its engine is first used. */
  private readonly engines: Engine[];

  constructor(newEngine: () => Engine, cores = globalThis.navigator?.hardwareConcurrency ?? 1) {
    const count = Math.max(1, Math.min(cores, MAX_WORKERS));
    this.engines = Array.from({ length: count }, newEngine);
  }

  async run<T>(task: Task, input: unknown, options: RunOptions = {}): Promise<T> {
    // The task starts afresh after each share, but its progress must not run backwards.
    let furthest = 0;
    const onProgress = ({ stage, fraction }: Progress): void => {
      furthest = Math.max(furthest, fraction);
      options.onProgress?.({ stage, fraction: furthest });
    };

    let ledger: Ledger = { workers: this.engines.length, overhead: OVERHEAD, batches: [], missing: [] };
    for (;;) {
      const reply = await this.engines[0]!.call<T>(task, input, { ...options, onProgress }, ledger);
      if (!("ledger" in reply)) return valueOf(reply);
      ledger = await this.share(task, input, { ...options, onProgress }, reply.ledger);
    }
  }

  /** The ledger with its missing pieces done. Those of a worker that fails are left to the first. */
  private async share(task: Task, input: unknown, options: RunOptions, ledger: Ledger): Promise<Ledger> {
    const engines = this.engines.slice(0, ledger.missing.length);
    const fractions = engines.map(() => 0);
    const work = async (engine: Engine, place: number): Promise<Batch | undefined> => {
      const onProgress = ({ stage, fraction }: Progress): void => {
        fractions[place] = fraction;
        const total = fractions.reduce((sum, part) => sum + part);
        options.onProgress?.({ stage, fraction: total / engines.length });
      };

      // The pieces are dealt out in turn.
      const missing = ledger.missing.filter((_, order) => order % engines.length === place);
      const workerOptions = { ...options, onProgress, onInterim: undefined };
      const reply = await engine.call(task, input, workerOptions, { ...ledger, missing }).catch(() => ({}));
      return "ledger" in reply ? reply.ledger.batches.at(-1) : undefined;
    };

    const shares = await Promise.all(engines.map(work));
    const done = Object.assign({}, ledger.batches.at(-1), ...shares) as Batch;
    return { ...ledger, batches: ledger.batches.with(-1, done), missing: [] };
  }
}
