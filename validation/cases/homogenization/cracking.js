import { example, knownMiss, LOOSE } from "../../case.js";
import { stiffnessRow } from "./stiffness.js";

const TERMS = [
  { state: "S2", term: "C1111", reference: 2761, band: LOOSE },
  { state: "S2", term: "C2222", reference: 5329, band: LOOSE },
  { state: "S2", term: "C1212", reference: 1326, band: LOOSE },
  { state: "S2", term: "C1122", reference: 630, band: LOOSE },
  { state: "S3", term: "C1111", reference: 1203, band: LOOSE },
  { state: "S3", term: "C2222", reference: 381, band: LOOSE },
  { state: "S3", term: "C1212", reference: 654, band: knownMiss(+10) },
  { state: "S3", term: "C1122", reference: 677, band: LOOSE },
  { state: "S5", term: "C1111", reference: 8398, band: LOOSE },
  { state: "S5", term: "C2222", reference: 1343, band: knownMiss(+10) },
  { state: "S5", term: "C1212", reference: 838, band: knownMiss(+10) },
  { state: "S5", term: "C1122", reference: 530, band: knownMiss(+10) },
  { state: "S6", term: "C1111", reference: 7967, band: LOOSE },
];

function row({ state, ...term }) {
  const crackedCell = (result) => result.states.find((cell) => cell.state === state);
  return stiffnessRow(`Crack state ${state}`, crackedCell, term);
}

export default {
  title: "Cracked cells",
  note: "Luciano & Sacco do not fix the shape of their cracks, and S4 and S7 mirror S3 and S5.",
  cases: [{ document: example("cracking-cell"), rows: TERMS.map(row) }],
};
