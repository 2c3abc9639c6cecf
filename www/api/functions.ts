// The package's functions, on the engine of a browser or of Node.
import type { Runner } from "./engine.js";
import type * as api from "./public.js";

export function functions(engine: Runner): Pick<typeof api, "analyze" | "tabulate" | "exportFile" | "importFile"> {
  return {
    analyze: (document, options) => engine.run("analyze", document, options),
    tabulate: (document, options) => engine.run("tabulate", document, options),
    exportFile: (document, format, options) => engine.run("export", document, { ...options, settings: format }),
    async importFile(file, options = {}) {
      const { signal, tidy, layers, skipLayers, lengthUnit, ground, closeGaps, supports, up, curve } = options;
      const renamed = { skip_layers: skipLayers, length_unit: lengthUnit, close_gaps: closeGaps };
      const settings = { tidy, layers, ground, supports, up, curve, ...renamed };
      const read = await engine.run<{ document: string; warnings: string[] }>("import", file, { signal, settings });
      return { ...read, document: JSON.parse(read.document) as api.Document };
    },
  };
}
