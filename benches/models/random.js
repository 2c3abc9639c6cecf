// Repeatable random numbers.
import { createHash } from "node:crypto";

const MULTIPLIER = 48271;
const MODULUS = 2147483647;

/** Park and Miller's generator, from a state between 1 and 2³¹ − 2. */
export function generator(state) {
  function between(least, most) {
    state = (state * MULTIPLIER) % MODULUS;
    return least + ((most - least) * state) / MODULUS;
  }
  const whole = (least, most) => Math.floor(between(least, most + 1));

  return {
    between,
    whole,
    among: (...choices) => choices[whole(0, choices.length - 1)],
    chance: (probability) => between(0, 1) < probability,
    /** To three figures, as a person would type it. */
    typed: (least, most) => Number(between(least, most).toPrecision(3)),
    shuffled: (items) =>
      items
        .map((item) => ({ item, rank: between(0, 1) }))
        .sort((a, b) => a.rank - b.rank)
        .map(({ item }) => item),
  };
}

/** Neighbouring states give related sequences, so the seed, a number or a name, is hashed first. */
export function seeded(seed) {
  const hash = createHash("sha256").update(String(seed)).digest().readUInt32BE();
  return generator(1 + (hash % (MODULUS - 1)));
}
