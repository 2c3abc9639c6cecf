// The package's entry point in Node.
import { functions } from "./functions.js";
import { engine } from "./node-engine.js";

export { VoussoirError } from "./reply.js";

export const { analyze, tabulate, exportFile, importFile } = functions(engine);
