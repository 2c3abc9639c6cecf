// Every value is within its band, and docs/validation.md shows it. See README.md.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { MISS } from "./case.js";
import { features } from "./features.js";
import { measure } from "./measure.js";
import { describeBand, INTRODUCTION, PAGE, section } from "./page.js";

// Git may check the page out with Windows line ends.
const page = readFileSync(PAGE, "utf8").replaceAll("\r\n", "\n");
const [introduction, ...sections] = page.split(/(?=\n## )/);

const describeRow = ({ quantity, ours, reference, difference, band }) =>
  `${quantity}: ${ours} is ${difference.toFixed(3)}% from ${reference}, and its band is ${describeBand(band)}`;

test("every file of cases is among the features", () => {
  const files = readdirSync(new URL("cases", import.meta.url), { recursive: true });
  assert.equal(features.length, files.filter((name) => name.endsWith(".js")).length);
});

test("the page has its introduction and one section for each feature, or else run `npm run validate`", () => {
  assert.equal(introduction, INTRODUCTION);
  assert.equal(sections.length, features.length);
});

for (const [index, feature] of features.entries()) {
  test(feature.title, async (context) => {
    const rows = await measure(feature);

    await context.test(`${feature.title}: every value is within its band`, () => {
      const outside = rows.filter(({ difference, band }) => !(band.least <= difference && difference <= band.most));
      assert.deepEqual(outside.map(describeRow), []);
    });

    await context.test(`${feature.title}: only a miss has the band of one`, () => {
      const met = rows.filter(({ difference, band }) => band.miss && Math.abs(difference) <= MISS);
      assert.deepEqual(met.map(describeRow), []);
    });

    await context.test(`${feature.title}: the page is up to date, or else run \`npm run validate\``, () => {
      assert.equal(sections[index], section(feature, rows));
    });
  });
}
