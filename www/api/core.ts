// The worker's side: the wasm module behind Comlink.
import { type Endpoint, expose, transfer } from "comlink";
import type * as bindings from "../../pkg/voussoir.js";
import { pack, type Parcel } from "./parcel.js";
import type { Ledger, RawReply } from "./reply.js";

/** Progress is sent at most this often, in milliseconds. */
const PROGRESS_INTERVAL = 40;

/** As src/wasm/tasks/mod.rs names them. */
export type Task =
  | "analyze"
  | "tabulate"
  | "export"
  | "import"
  | "show"
  | "open"
  | "csv"
  | "survey"
  | "preview"
  | "edit"
  | "print"
  | "example"
  | "expand";

export interface Core {
  start(module: WebAssembly.Module): Promise<void>;
  /** A failure is a reply too. It throws only if the module traps. */
  run(task: Task, input: Uint8Array, settings: unknown, ledger?: Ledger): Parcel;
}

type Loader = (source: { module_or_path: WebAssembly.Module }) => Promise<unknown>;

export function serve(endpoint: Endpoint, wasm: Pick<typeof bindings, "run"> & { default: Loader }): void {
  const core: Core = {
    async start(module) {
      await wasm.default({ module_or_path: module });
    },
    run(task, input, settings, ledger) {
      // Reports go on the same channel as the reply, so that none can arrive after it.
      let lastReport = -Infinity;
      const onProgress = (stage: string, fraction: number): void => {
        if (performance.now() - lastReport < PROGRESS_INTERVAL) return;
        lastReport = performance.now();
        endpoint.postMessage({ progress: { stage, fraction } });
      };
      const onInterim = (reply: RawReply): void => {
        const { parcel, buffers } = pack(reply);
        endpoint.postMessage({ interim: parcel }, buffers);
      };

      const reply = wasm.run(task, input, settings, ledger, onProgress, onInterim) as RawReply;
      if (task !== "show") return reply;
      const { parcel, buffers } = pack(reply);
      return transfer(parcel, buffers);
    },
  };
  expose(core, endpoint);
}
