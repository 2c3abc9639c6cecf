import wasmUrl from "../../pkg/voussoir_bg.wasm?url";
// Inlined, since a page may not start a worker from another origin's script.
import CoreWorker from "./browser-worker.js?worker&inline";
import { Engine, type Thread } from "./engine.js";

function spawn(): Thread {
  const worker = new CoreWorker();
  const failed = new Promise<never>((_, reject) => {
    worker.addEventListener("error", (event) => reject(new Error(event.message || "the worker did not start")));
  });
  return { endpoint: worker, failed, terminate: () => worker.terminate() };
}

async function compile(): Promise<WebAssembly.Module> {
  const response = await fetch(wasmUrl);
  // Streaming is quicker, but insists on a media type that not every static host sends.
  const streamable = response.headers.get("content-type") === "application/wasm";
  return streamable ? WebAssembly.compileStreaming(response) : WebAssembly.compile(await response.arrayBuffer());
}

export const engine = new Engine(spawn, compile);
