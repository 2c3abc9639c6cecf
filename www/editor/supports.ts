// Picking the supports of a model in 3D.
import { html, type TemplateResult } from "lit";
import type { Scene } from "../view/scene/stage.js";
import type { Desk } from "./editor.js";
import { action, toggle } from "./inspector.js";
import { withSupports } from "./plan.js";

/** A longer list would slow every redraw. The other blocks can still be tapped. */
const MAX_LISTED = 300;

const mark = (desk: Desk, block: number, fixed: boolean): void =>
  desk.edit(withSupports(desk.document, [block], fixed));

export function supportPicker(desk: Desk, scene: Scene): TemplateResult {
  const pick = (block: number): void => mark(desk, block, !desk.document.blocks![block]!.fixed);
  return html`<vs-scene
    .scene=${scene}
    .pickBlock=${pick}
    description="The blocks. Tap one to make it a support, or to free it."
  ></vs-scene>`;
}

export function supportPanel(desk: Desk): TemplateResult {
  const blocks = desk.document.blocks?.slice(0, MAX_LISTED) ?? [];
  return html`<fieldset>
    <legend>Supports</legend>
    <p class="unit">Tap a block to make it a support, or to free it.</p>
    ${action("Rest it on the ground", () => void desk.apply({ type: "add-ground" }))}
    <details>
      <summary>Choose from a list</summary>
      ${blocks.map(({ id, fixed }, block) => toggle(id, Boolean(fixed), (on) => mark(desk, block, on)))}
    </details>
  </fieldset>`;
}
