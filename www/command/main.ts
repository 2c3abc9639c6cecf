#!/usr/bin/env node
// The `voussoir` command of the npm package. It does what src/main.rs does, on the module that the page runs.
import { parseArgs, type ParseArgsConfig } from "node:util";
import { version } from "../../package.json";
import { VoussoirError } from "../api/reply.js";
import { engine } from "../api/node-engine.js";
import type { Csv } from "../api/public.js";
import { badInput, read, write, writeTables } from "./files.js";

const USAGE = `Limit analysis and homogenization of masonry structures

Usage:
  voussoir analyze FILE [--json] [--svg OUT] [--csv OUT] [--dxf OUT] [--vtk OUT] [--report OUT]
  voussoir import FILE [--tidy] [--layer NAME]... [--skip-layer NAME]... [--length-unit UNIT] [--ground]
                       [--close-gaps LENGTH] [--support ID]... [--up AXIS] [--curve]
  voussoir example [NAME]
  voussoir expand FILE

FILE may be - for standard input.
Exit status: 0 for any verdict, 2 for bad input, 1 if no verdict was reached.
`;
const FORMATS = ["svg", "dxf", "vtk", "report"] as const;
const EXIT_NO_VERDICT = 1;
const EXIT_BAD_INPUT = 2;

const TEXT = { type: "string" } as const;
const SWITCH = { type: "boolean" } as const;
const LIST = { type: "string", multiple: true } as const;

type Options = NonNullable<ParseArgsConfig["options"]>;
type Flags<Own extends Options> = ReturnType<typeof parseArgs<{ options: Own; allowPositionals: true }>>["values"];

/** The flags, and the one other argument. */
function parse<Own extends Options>(args: string[], options: Own): { flags: Flags<Own>; operand?: string } {
  try {
    const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
    if (positionals.length > 1) throw new Error(`unexpected argument ${positionals[1]}`);
    return { flags: values, operand: positionals[0] };
  } catch (error) {
    throw badInput(`${(error as Error).message}\n\n${USAGE}`);
  }
}

/** Each gives what to print on standard output. */
const commands: Record<string, (args: string[]) => Promise<string>> = {
  async analyze(args) {
    const { flags, operand: file } = parse(args, {
      json: SWITCH,
      csv: TEXT,
      svg: TEXT,
      dxf: TEXT,
      vtk: TEXT,
      report: TEXT,
    });
    const document = await read(file);
    const text = await engine.run<string>("print", document, { settings: flags.json ? "json" : "summary" });

    for (const format of FORMATS) {
      const path = flags[format];
      if (path) await write(path, await engine.run<string>("export", document, { settings: format }));
    }
    if (flags.csv) await writeTables(flags.csv, await engine.run<Csv[]>("tabulate", document));
    return text;
  },

  async import(args) {
    const lists = { layer: LIST, "skip-layer": LIST, support: LIST };
    const texts = { "length-unit": TEXT, "close-gaps": TEXT, up: TEXT };
    const { flags, operand: file } = parse(args, { tidy: SWITCH, ground: SWITCH, curve: SWITCH, ...lists, ...texts });
    const gaps = flags["close-gaps"];
    if (gaps !== undefined && !Number.isFinite(Number(gaps))) throw badInput("--close-gaps must be a number");

    const settings = {
      tidy: flags.tidy,
      layers: flags.layer,
      skip_layers: flags["skip-layer"],
      length_unit: flags["length-unit"],
      ground: flags.ground,
      close_gaps: gaps && Number(gaps),
      supports: flags.support,
      up: flags.up,
      curve: flags.curve,
    };
    const bytes = await read(file);
    const imported = await engine.run<{ document: string; warnings: string[] }>("import", bytes, { settings });
    for (const warning of imported.warnings) console.error(`note: ${warning}`);
    return imported.document;
  },

  example: (args) => engine.run("example", "", { settings: { name: parse(args, {}).operand } }),
  expand: async (args) => engine.run("expand", await read(parse(args, {}).operand)),
};

async function run([name = "", ...args]: string[]): Promise<string> {
  if (["--version", "-V"].includes(name)) return `voussoir ${version}\n`;
  if (name === "help" || [name, ...args].some((word) => ["--help", "-h"].includes(word))) return USAGE;
  if (!Object.hasOwn(commands, name)) throw badInput(`name one of the commands\n\n${USAGE}`);
  return commands[name]!(args);
}

// A reader that stops early, such as `head`, is no failure.
process.stdout.on("error", (error: NodeJS.ErrnoException) => process.exit(error.code === "EPIPE" ? 0 : 1));
try {
  process.stdout.write(await run(process.argv.slice(2)));
} catch (error) {
  console.error(`error: ${(error as Error).message}`);
  process.exitCode = error instanceof VoussoirError && error.kind === "input" ? EXIT_BAD_INPUT : EXIT_NO_VERDICT;
}
