// The package's entry point in a browser.
import { functions } from "./functions.js";
import { engine } from "./packed-engine.js";

export { VoussoirError } from "./reply.js";

export const { analyze, tabulate, exportFile, importFile } = functions(engine);
