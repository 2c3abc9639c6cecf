// Asks the built module for its schemas, styles and examples, and writes them and their types beside it.
import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { compile } from "json-schema-to-typescript";

export async function generate(folder) {
  const core = await import(pathToFileURL(path.join(folder, "voussoir.js")).href);
  core.initSync({ module: readFileSync(path.join(folder, "voussoir_bg.wasm")) });
  const { examples, schemas, styles } = core.run("describe", new Uint8Array()).value;
  const write = (name, text) => writeFileSync(path.join(folder, name), text);
  write("document.schema.json", JSON.stringify(schemas.document));
  write("styles.json", JSON.stringify(styles));
  write("examples.json", JSON.stringify(Object.fromEntries(examples.map(([name, text]) => [name, JSON.parse(text)]))));
  for (const [name, schema] of Object.entries(schemas)) {
    write(`${name}.d.ts`, await compile(schema, name, { additionalProperties: false, maxItems: 4, bannerComment: "" }));
  }
}
