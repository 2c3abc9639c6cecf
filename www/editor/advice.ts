// What keeps a drawing from having an answer, in the editor's own terms and with the remedy to hand.
import { html, nothing, type TemplateResult } from "lit";
import type { Survey } from "../../pkg/survey.js";
import type { VoussoirError } from "../api/reply.js";
import { withValue } from "../view/schema.js";
import type { Point } from "../view/points.js";
import { isSolid } from "../view/subject.js";
import type { Editor } from "./editor.js";
import { action } from "./inspector.js";
import { entry } from "./measures.js";
import { type Plan, SIDEWAYS, withLoad } from "./plan.js";

const say = (words: string, remedies: unknown = nothing): TemplateResult =>
  html`<div class="warning advice row"><span role="status">${words}</span>${remedies}</div>`;

function problems(editor: Editor, { problems, more, gap }: Survey, show: () => void): TemplateResult {
  const { desk } = editor;
  const current = problems[editor.problem % problems.length]!;
  const count = `${(editor.problem % problems.length) + 1} of ${more ? "over " : ""}${problems.length}`;
  const next = (): void => {
    const problem = editor.problem + 1;
    editor.set({ problem, sought: problems[problem % problems.length]!.at });
    show();
  };
  const close = entry(desk.document, [{ name: "Up to", value: gap, positive: true }], "Close gaps", (tolerance) => {
    void desk.apply({ type: "close-gaps", tolerance });
  });
  return say(`Problem ${count}: ${current.message}.`, [
    action(problems.length > 1 ? "Show next" : "Show", next),
    close,
  ]);
}

/** `explains` if it takes the place of the error's message. `show` brings up the editor. */
export function advice(
  editor: Editor,
  error: VoussoirError | undefined,
  show: () => void,
): { view: unknown; explains: boolean } {
  const { desk } = editor;
  const { document, survey } = desk;
  const { blocks = [], loads = [] } = document;
  const place = error?.kind === "input" ? error.place : undefined;
  const view: unknown[] = [];
  let explains = false;
  if (place === "blocks" && !isSolid(document) && blocks.every((block) => block.fixed)) {
    return { view: say("Draw a block, with Rectangle or Polygon."), explains: true };
  }
  if (place === "blocks" && !blocks.some((block) => block.fixed)) {
    const ground = action("Add a ground under its feet", () => void desk.apply({ type: "add-ground" }));
    view.push(say("Nothing is a support. Mark one, or:", ground));
    explains = true;
  }
  if (place === "loads" && !loads.some((load) => load.case === "live")) {
    const sideways = action("Push it sideways", () =>
      desk.edit(
        withLoad(document, isSolid(document) ? { ...SIDEWAYS, factor: [1, 0, 0] as unknown as Point } : SIDEWAYS),
      ),
    );
    view.push(say("It needs a live load. Add one, or:", sideways));
    explains = true;
  }
  if (survey?.problems.length) {
    view.push(problems(editor, survey, show));
    explains ||= /^blocks\[\d+\](\.polygon)?$/.test(place ?? "");
  }
  const [, list, index] = /^(loads|ties|strips|restraints|joints\.overrides)\[(\d+)\]/.exec(place ?? "") ?? [];
  if (list) {
    const remove = (): void => {
      editor.set({ selection: undefined });
      desk.edit(withValue(document, [...list.split("."), Number(index)], undefined) as Plan);
    };
    view.push(html`<div class="advice">${action(`Remove ${list}[${index}]`, remove)}</div>`);
  }
  return { view, explains };
}
