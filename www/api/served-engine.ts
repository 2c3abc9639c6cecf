// `#engine` for the site. A small starter module gives the first answer, and the full one loads after it.
import examples from "../../pkg/examples.json";
import starterUrl from "../../pkg/starter/voussoir_bg.wasm?url";
import fullUrl from "../../pkg/voussoir_bg.wasm?url";
import { browserThread } from "./browser-thread.js";
import CoreWorker from "./browser-worker.js?worker&inline";
import type { Task } from "./core.js";
import { Engine, remembered, type Runner, type RunOptions } from "./engine.js";
import { Pool } from "./pool.js";
import { valueOf } from "./reply.js";
import StarterWorker from "./starter-worker.js?worker&inline";

/** What the page is given to draw the first answer, in milliseconds. */
const DRAWING_TIME = 100;

async function compile(url: string): Promise<WebAssembly.Module> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`part of the program did not load, with status ${response.status}`);
  // Streaming is quicker, but insists on a media type that not every static host sends.
  const streamable = response.headers.get("content-type") === "application/wasm";
  return streamable ? WebAssembly.compileStreaming(response) : WebAssembly.compile(await response.arrayBuffer());
}

const compileFull = remembered(() => compile(fullUrl));
export const newEngine = (): Engine => new Engine(() => browserThread(new CoreWorker()), compileFull);

const full = new Pool(newEngine);
let starter: Engine | undefined = new Engine(
  () => browserThread(new StarterWorker()),
  remembered(() => compile(starterUrl)),
);

/** One solve first, so that the full module's code is compiled before a slider needs it. */
const changeOver = remembered(async () => {
  await full.run("show", examples.arch);
  starter?.retire();
  starter = undefined;
});

/** Ends the starter's turn soon, but after its answer has been drawn. If that fails, the next answer tries again. */
function changeOverSoon(): void {
  setTimeout(() => void changeOver().catch(() => undefined), DRAWING_TIME);
}

export const engine: Runner = {
  async run<T>(task: Task, input: unknown, options: RunOptions = {}): Promise<T> {
    if (starter && task === "show") {
      const reply = await starter.call<T>(task, input, options).finally(changeOverSoon);
      if (!("refused" in reply)) return valueOf(reply);
    }
    return full.run(task, input, options);
  },
};
