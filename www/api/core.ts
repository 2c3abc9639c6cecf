// The worker's side: the wasm module behind Comlink.
import { type Endpoint, expose } from "comlink";
import * as wasm from "../../pkg/voussoir.js";

/** Progress is sent at most this often, in milliseconds. */
const PROGRESS_INTERVAL = 40;

export type Task = "analyze" | "tabulate" | "show" | "read" | "csv";

export interface Core {
  start(module: WebAssembly.Module): Promise<void>;
  /** Returns JSON with either a `value` or an `error`. It throws only if the module traps. */
  run(task: Task, input: Uint8Array): string;
}

export function serve(endpoint: Endpoint): void {
  const core: Core = {
    async start(module) {
      await wasm.default({ module_or_path: module });
    },
    run(task, input) {
      let last = -Infinity;
      // On the same channel as the reply, so that no report can arrive after it.
      const report = (stage: string, fraction: number): void => {
        if (performance.now() - last < PROGRESS_INTERVAL) return;
        last = performance.now();
        endpoint.postMessage({ progress: { stage, fraction } });
      };
      return wasm[task](input, report, (interim: string) => endpoint.postMessage({ interim }));
    },
  };
  expose(core, endpoint);
}
