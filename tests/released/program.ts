// A program written against the types of version 1. types.test.js compiles it, and nothing runs it.
import { analyze, exportFile, importFile, tabulate, VoussoirError } from "voussoir";
import type { AnalysisResult, AnalyzeOptions, Csv, Document, ImportOptions, Progress } from "voussoir";

const pier: Document = { version: 1, template: { type: "block", width: 0.5, height: 2 } };

// @ts-expect-error A misspelt key is caught, so the types have not decayed to `any`.
export const misspelt: Document = { version: 1, template: { type: "block", width: 0.5, heigth: 2 } };

export async function callEverything(signal: AbortSignal, show: (text: string, share?: number) => void): Promise<void> {
  const options: AnalyzeOptions = { signal, onProgress: ({ stage, fraction }: Progress) => show(stage, fraction) };
  for (const document of [pier, "{}", new Uint8Array()]) {
    const result: AnalysisResult = await analyze(document, options);
    show(result.title ?? result.units.length + result.warnings.join());

    const tables: Csv[] = await tabulate(document, options);
    for (const { name, text } of tables) show(name + text);

    for (const format of ["svg", "dxf", "vtk", "report"] as const) show(await exportFile(document, format, options));
  }

  for (const lengthUnit of ["m", "cm", "mm", "ft", "in"] as const) {
    for (const up of ["y", "z"] as const) {
      const all: ImportOptions = { lengthUnit, up, ground: true, closeGaps: 5, supports: ["a"], curve: false, signal };
      const { document, warnings }: { document: Document; warnings: string[] } = await importFile("", all);
      show(warnings.join(), document.version);
    }
  }

  // Options may be left out.
  await Promise.all([analyze(pier), tabulate(pier), exportFile(pier, "svg")]);
  await Promise.all([importFile(new Uint8Array()), importFile(new ArrayBuffer(0))]);
}

export function describe(error: unknown): string {
  if (!(error instanceof VoussoirError)) return "";
  const kind: "input" | "solver" = error.kind;
  const place: string = error.place;
  return `${kind} at ${place}: ${error.message}`;
}

/** Values that every result of its kind has. `analysis` narrows the type. */
export function certainValues(result: AnalysisResult): number[] {
  switch (result.analysis) {
    case "limit":
      return result.blocks.flatMap((block) => [block.weight, ...block.centroid, ...block.velocity]);
    case "direction-sweep":
      return [result.weakest_direction, result.points[0].value];
    case "sweep":
      return result.points.map((point) => point.value);
    case "moving-load":
      return [result.critical_position, result.positions[0].value];
    case "strip-layouts":
      return [result.layouts, result.front[0].length];
    case "pushover":
    case "cohesive-pushover":
      return [result.curve[0].displacement, result.curve[0].multiplier];
    case "support-movement":
      return [result.curve[0].displacement, ...result.curve[0].reaction];
    case "mesoscale-wall":
      return [result.peak.force, result.curve[0].vertical_force, result.work];
    case "one-way-wall":
      return [result.peak.force, result.euler_load];
    case "joint-test":
      return [result.runs[0].peak.traction, ...result.runs[0].curve[0].jump];
    case "cell-stiffness":
    case "layered-stiffness":
      return [result.young_x, result.young_y, result.shear_modulus, result.poisson_xy, result.stiffness[0][0]];
    case "cell-bending":
      return result.moment_capacity;
    case "wall-out-of-plane":
      return [result.upper_bound, result.triangles];
    case "cell-cracking":
    case "cell-damage":
    case "cell-mazars":
    case "layered-plasticity":
      return [result.peak_stress, result.peak_index, ...result.curve[0].stress];
    default:
      return [];
  }
}

/** Values that depend on the verdict. */
export function possibleValues(result: AnalysisResult): (number | null | undefined)[] {
  switch (result.analysis) {
    case "limit":
      return [result.multiplier, result.associative_multiplier, result.certificate.equilibrium];
    case "tilt":
      return [result.angle];
    case "thrust":
      return result.status === "stable" ? [result.least?.thrust, result.greatest?.thrust] : [];
    case "minimum-thickness":
      return [result.minimum_thickness, result.geometric_safety_factor];
    case "pushover":
      return [result.peak?.multiplier, result.ultimate_displacement];
    case "seismic-check":
      return [result.life_safety?.force_index, result.damage?.displacement_index];
    case "cell-strength":
      return result.strengths;
    case "wall-in-plane":
      return [result.lower_bound, result.upper_bound];
    default:
      return [];
  }
}
