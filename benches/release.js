// The search under Coulomb friction at the default effort, against the associative solve and an earlier release.
import { readFileSync } from "node:fs";
import path from "node:path";
import { buildRelease, RELEASE } from "../scripts/release.js";
import { Stop } from "../scripts/shell.js";
import { timeFirstState } from "./first-state.js";
import { median, percent, round, timeWithProgress, verdict } from "./measure.js";
import { withOptions } from "./models/index.js";
import { TIMED, TIMED_EXAMPLES } from "./models/speed.js";

/** The most that each may take, in associative solves. */
const FIRST_STATE_RATIO = 6;
const PROVEN_RING_RATIO = 4;
const SOLID_RATIO = 60;

/** The least gains in speed on the release, and the most by which a multiplier may exceed the release's. */
const FINAL_SPEED_UP = 4;
const VEHICLE_SPEED_UP = 10;
const MAX_EXCESS = 0.003;

/** The wait for a first state ends after this many associative solves. */
const PATIENCE = 200;

/** In milliseconds: the time that the browser gets to optimise the code, and the time after which no run is repeated. */
const WARM_UP = 1000;
const BUDGET = 10_000;
const RUNS = 5;

/** The best of 36 starts of a separate implementation, and the time allowed in milliseconds. */
const REFERENCES = {
  "wall-1": { least: 0.63898 },
  "wall-2": { least: 0.55742, allowed: 1000 },
  "wall-3": { least: 0.35582 },
  "wall-4": { least: 0.26374 },
  "wall-5": { least: 0.20797 },
  "wall-6": { least: 0.29179, allowed: 5000 },
};

const associative = (document) => withOptions(document, { flow: "associative" });

const answer = ({ multiplier, status }) => (multiplier ? round(multiplier, 5) : (multiplier ?? status));

/** The last of several runs, with their median `ms`. A run that spends the whole budget stands alone. */
async function repeated(once) {
  let run;
  let spent = 0;
  while (spent < WARM_UP) {
    run = await once();
    spent += run.ms;
  }

  const times = [];
  while (times.length < RUNS && spent < BUDGET) {
    run = await once();
    spent += run.ms;
    times.push(run.ms);
  }
  return { ...run, ms: median(times) ?? run.ms };
}

/** Through the public API of a `build`. An analysis with no verdict takes for ever. */
function timed(page, document, build = "package") {
  const failed = (error) => {
    console.log(`${build}: ${error.message.split("\n")[0]}`);
    return { ms: Infinity, result: { status: "no verdict" } };
  };
  return repeated(() => timeWithProgress(page, document, build).catch(failed));
}

function print(title, rows) {
  if (Object.keys(rows).length === 0) return;
  console.log(`\n${title}`);
  console.table(rows);
}

async function firstStates(page, documents) {
  const rows = {};
  for (const [name, document] of documents) {
    const bound = await repeated(() => timeFirstState(page, associative(document)));
    const first = await repeated(() => timeFirstState(page, document, PATIENCE * bound.ms));
    rows[name] = {
      associative: bound.headline,
      "first state": first.headline,
      "associative, ms": round(bound.ms),
      "first state, ms": round(first.ms),
      ratio: round(first.ms / bound.ms),
      target: verdict(first.ms / bound.ms <= FIRST_STATE_RATIO),
    };
  }
  print(`The first certified state, within ${FIRST_STATE_RATIO} times the associative solve`, rows);
}

/** Both builds get the very same document. */
async function sideBySide(page, document) {
  const old = await timed(page, document, "release");
  const now = await timed(page, document);

  // Where the release has no multiplier, any is an improvement.
  const excess = (now.result.multiplier ?? NaN) / (old.result.multiplier ?? Infinity) - 1;
  const speedUp = old.ms / now.ms;
  const row = {
    "release, ms": round(old.ms),
    "now, ms": round(now.ms),
    "speed-up": round(speedUp),
    release: answer(old.result),
    now: answer(now.result),
    "over, %": percent(excess),
  };
  return { now, speedUp, excess, row };
}

function details(name, { ms, silence, result }) {
  const { least, allowed } = REFERENCES[name] ?? {};
  return {
    blocks: result.blocks,
    ...(result.load_path_multiplier && { "load path": round(result.load_path_multiplier, 5) }),
    ...(silence && { "longest silence, ms": round(silence) }),
    ...(least && { "over reference, %": percent(result.multiplier / least - 1) }),
    ...(allowed && { "allowed, ms": allowed, time: verdict(ms < allowed) }),
  };
}

async function finalAnswers(page, documents) {
  if (documents.length === 0) return;
  const compared = [];
  for (const [name, document] of documents) compared.push({ name, ...(await sideBySide(page, document)) });

  print(
    `The final answer, against release ${RELEASE}`,
    Object.fromEntries(compared.map(({ name, row }) => [name, row])),
  );

  // A model on which the release gives no verdict has no ratio, and must not flatter the mean.
  const speedUps = compared.map(({ speedUp }) => speedUp).filter((speedUp) => speedUp !== Infinity);
  const mean = speedUps.reduce((product, speedUp) => product * speedUp, 1) ** (1 / speedUps.length);
  const worst = Math.max(...compared.map(({ excess }) => excess));
  console.log(
    `${round(mean)} times as fast in the geometric mean of ${speedUps.length}, for ${FINAL_SPEED_UP}: ${verdict(mean >= FINAL_SPEED_UP)}`,
  );
  console.log(`At most ${percent(worst)}% higher, for ${percent(MAX_EXCESS)}%: ${verdict(worst <= MAX_EXCESS)}`);

  print("The same runs of this build", Object.fromEntries(compared.map(({ name, now }) => [name, details(name, now)])));
}

async function vehicles(page, documents) {
  const rows = {};
  for (const [name, document] of documents) {
    const { speedUp, row } = await sideBySide(page, document);
    rows[name] = { ...row, target: verdict(speedUp >= VEHICLE_SPEED_UP) };
  }
  print(`A vehicle over a single ring, ${VEHICLE_SPEED_UP} times as fast as release ${RELEASE}`, rows);
}

async function wholeAnswers(page, documents, { title, mostRatio, needsProof }) {
  const rows = {};
  for (const [name, document] of documents) {
    const bound = await timed(page, associative(document));
    const { ms, result } = await timed(page, document);
    rows[name] = {
      associative: answer(bound.result),
      Coulomb: answer(result),
      proven: result.proven,
      "associative, ms": round(bound.ms),
      "Coulomb, ms": round(ms),
      ratio: round(ms / bound.ms),
      target: verdict(ms / bound.ms <= mostRatio && (result.proven || !needsProof)),
    };
  }
  print(`${title}, within ${mostRatio} times the associative solve`, rows);
}

/** The release's own examples, since today's may ask for more, such as both ways. */
function releasedExamples(folder) {
  const read = (name) => JSON.parse(readFileSync(path.join(folder, "examples", `${name}.json`), "utf8"));
  return Object.fromEntries(TIMED_EXAMPLES.map((name) => [name, withOptions(read(name), { flow: "non-associative" })]));
}

export async function release({ page, options }) {
  const folder = buildRelease();
  await page.route("**/bench/release/browser.js", (route) =>
    route.fulfill({ path: path.join(folder, "lib/browser.js") }),
  );

  const documents = { ...releasedExamples(folder), ...TIMED };
  const wanted = options.only?.split(",") ?? Object.keys(documents);
  if (wanted.some((name) => !documents[name]))
    throw new Stop(`--only takes any of ${Object.keys(documents).join(", ")}.`);
  const named = (...names) => names.filter((name) => wanted.includes(name)).map((name) => [name, documents[name]]);

  const planeWalls = ["wall-of-100", "wall-of-250", "wall-of-1000", "wall-of-4000"];
  await firstStates(page, named(...planeWalls, "u-wall-of-100", "u-wall-of-800", "u-wall-of-4000"));
  await finalAnswers(page, named(...TIMED_EXAMPLES, "wall-of-15", "wall-of-250", "wall-of-1000"));
  await wholeAnswers(page, named("ring-of-40"), {
    title: "A proven ring",
    mostRatio: PROVEN_RING_RATIO,
    needsProof: true,
  });
  await vehicles(page, named("five-axles"));
  await wholeAnswers(page, named("dome-of-140", "u-wall-of-800"), { title: "An answer in 3D", mostRatio: SOLID_RATIO });
}
