// The package's entry point in a browser.
import { engine } from "./browser-engine.js";
import type * as api from "./public.js";

export { VoussoirError } from "./engine.js";

export const analyze: typeof api.analyze = (document, options) => engine.run("analyze", document, options);
export const tabulate: typeof api.tabulate = (document, options) => engine.run("tabulate", document, options);
