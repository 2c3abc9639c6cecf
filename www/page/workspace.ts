// The project in hand: its document, its history, its answer and its place in the store.
import { newEngine } from "#engine";
import type { ReactiveControllerHost } from "lit";
import type { Edit } from "../../pkg/edit.js";
import type { Survey } from "../../pkg/survey.js";
import { type Desk, Editor } from "../editor/editor.js";
import { withGroundFollowing, withGroundUnder } from "../editor/ground.js";
import { outlineOf, type Photo, randomId, readPhoto } from "../editor/photo.js";
import { BLANK, type Plan } from "../editor/plan.js";
import { examples } from "../view/examples.js";
import { bounds, plus } from "../view/points.js";
import type { Scene } from "../view/scene/stage.js";
import { Solver } from "../view/solver.js";
import { isJointTest, isMaterial, isSolid } from "../view/subject.js";
import { unitOf } from "../view/units.js";
import { Autosave } from "./autosave.js";
import { History } from "./history.js";
import type { ImportDraft } from "./import-draft.js";
import type { Draft } from "./store.js";

export type View = "structure" | "cell" | "joint";

/** `example` names the one that this is, until it is changed. */
type State = Draft & { example?: string };

const START: Record<View, string> = { structure: "arch", cell: "cell", joint: "joint-shear" };
const fromExample = (example: string): State => ({ id: randomId(), document: examples[example] ?? BLANK, example });
export const viewOf = (document: Plan): View =>
  isJointTest(document) ? "joint" : isMaterial(document) ? "cell" : "structure";

export class Workspace implements Desk {
  /** A second worker, so that drawing and reading files never wait for a long solve. */
  readonly tools = newEngine();
  readonly history = new History(fromExample(START.structure));
  readonly solver: Solver;
  readonly autosave: Autosave;
  readonly editor: Editor;
  survey?: Survey;
  /** The blocks of a model in 3D, whether or not it can be solved. */
  preview?: Scene;
  /** Whether the editor is on show, in place of the result's figures. */
  drawing = false;
  /** Why the last action was refused, until the next change. */
  complaint?: string;
  /** What the last file opened had to say, until it is dismissed. For rubble, the spread of the answer is offered. */
  notes?: { lines: string[]; offersSpread?: boolean };
  /** A drawing that is in the preview, and not yet a project. */
  importing?: ImportDraft;

  /** Each view keeps its own project, so that switching loses nothing. */
  private readonly parked: Partial<Record<View, State>> = {};
  /** The core's edits, one after another, so that each starts from the one before. */
  private edits = Promise.resolve();

  constructor(private readonly host: ReactiveControllerHost) {
    this.solver = new Solver(host);
    this.autosave = new Autosave(this.update);
    this.editor = new Editor(this, this.update);
  }

  readonly update = (): void => this.host.requestUpdate();
  readonly solve = (): void => this.solver.solve(this.document);

  get document(): Plan {
    return this.history.present.document;
  }

  get photo(): Photo | undefined {
    return this.history.present.photo;
  }

  /** Whether the document is one of free blocks. */
  get drawable(): boolean {
    return viewOf(this.document) === "structure" && !this.document.template;
  }

  /** Opens what this tab had open, or else the latest project, or else the arch. It is solved only if `wanted`. */
  async resume(wanted: boolean): Promise<void> {
    const { bookmark, store } = this.autosave;
    try {
      const projects = await store.list();
      const latest =
        projects.find(({ id }) => bookmark && "project" in bookmark && id === bookmark.project) ?? projects[0];
      if (bookmark && "example" in bookmark) this.history.present = fromExample(bookmark.example);
      else if (latest) this.history.present = await store.load(latest);
    } catch (error) {
      this.autosave.fail(error);
    }
    if (wanted) this.arrive();
  }

  open(state: State): void {
    this.change(() => this.history.push(state));
  }

  /** A name that is no example's gives a blank drawing. */
  openExample(name: string): void {
    this.open(fromExample(name));
  }

  switchTo(view: View): void {
    if (view !== viewOf(this.document)) this.open(this.parked[view] ?? fromExample(START[view]));
  }

  edit(edited: Plan, gesture?: string): void {
    const document = this.drawing ? withGroundFollowing(this.document, edited) : edited;
    this.change(() => this.history.push({ ...this.history.present, document, example: undefined }, gesture));
  }

  setPhoto(photo: Photo | undefined): void {
    const outline = photo && this.drawable ? outlineOf(photo, unitOf(this.document, "length").size) : [];
    const document = withGroundUnder(this.document, outline, 0);
    this.change(() => this.history.push({ ...this.history.present, document, photo, example: undefined }));
  }

  /** A point of a shape being drawn is the first thing to be undone. */
  go(step: "undo" | "redo"): void {
    const { editor } = this;
    if (step === "undo" && editor.points.length) return editor.set({ points: editor.points.slice(0, -1) });
    editor.selection = undefined;
    this.change(() => this.history.go(step));
  }

  complain(message: string): void {
    this.complaint = message.replace(/^./, (first) => first.toUpperCase()).replace(/([^.?])$/, "$1.");
    this.update();
  }

  /** Does something that may fail, and reports it if it does. */
  async attempt(work: () => Promise<unknown>, preface = ""): Promise<void> {
    try {
      await work();
    } catch (error) {
      this.complain(preface + (error as Error).message);
    }
  }

  apply(edit: Edit): Promise<void> {
    const { id } = this.history.present;
    const work = async (): Promise<void> => {
      const { document } = this;
      if (id !== this.history.present.id) return;
      const edited = await this.tools.run<Plan>("edit", document, { settings: edit });
      // A change made meanwhile must not be overwritten.
      if (document !== this.document) return work();
      this.editor.selection = undefined;
      this.edit(edited);
    };
    return (this.edits = this.edits.then(() => this.attempt(work)));
  }

  /** Brings up the editor. A template is first turned into free blocks. */
  async draw(): Promise<void> {
    if (this.document.template) await this.apply({ type: "expand" });
    this.drawing = this.drawable;
    this.update();
  }

  async openPhoto(file: Blob): Promise<void> {
    await this.attempt(async () => {
      const flat = this.drawable && !isSolid(this.document);
      const blocks = (flat && this.document.blocks?.length ? this.document : BLANK).blocks!;
      const metres = flat ? unitOf(this.document, "length").size : 1;
      const [low, high] = bounds(blocks.flatMap((block) => block.polygon)).map((corner) =>
        plus([0, 0], corner, metres),
      );
      const photo = await readPhoto(file, low!, high![0] - low![0]);
      if (!flat) this.openExample("blank");
      this.setPhoto(photo);
      this.drawing = true;
      this.editor.set({ tool: "scale", points: [], selection: undefined, snapsToGrid: false, sought: "all" });
    });
  }

  private change(step: () => void): void {
    const before = this.history.present;
    this.parked[viewOf(before.document)] = before;
    step();
    this.arrive(before);
  }

  private arrive(before?: State): void {
    const { present } = this.history;
    const same = before?.id === present.id;
    if (!same) {
      this.notes = this.survey = this.preview = this.solver.presentation = this.solver.error = undefined;
      this.drawing = this.drawable && (this.document.blocks ?? []).every((block) => block.fixed);
      this.editor.set({ tool: this.drawing ? "rectangle" : "select", points: [], selection: undefined, problem: 0 });
    }
    if (!same || unitOf(before.document, "length").size !== unitOf(this.document, "length").size) {
      this.editor.set({ points: [], grid: undefined, sought: "all" });
    }
    this.drawing &&= this.drawable;
    this.complaint = undefined;
    this.editor.prune();
    this.autosave.show(
      present,
      same && !(present.example && !this.autosave.store.storedId(present.id)),
      present.example,
    );
    if (!same || before.document !== present.document) this.solve();
    void this.resurvey();
    this.update();
  }

  /** Only the geometry goes, so that a mistyped number elsewhere does not take the marks away. */
  private async resurvey(): Promise<void> {
    const { document } = this;
    const { version, units, blocks, ties, tolerance } = document;
    if (!this.drawable) return void (this.survey = undefined);
    const solid = isSolid(document);
    const geometry = { version, units, blocks, ties, tolerance };
    const found = await this.tools.run(solid ? "preview" : "survey", geometry).catch(() => undefined);
    if (blocks !== this.document.blocks) return;
    [this.survey, this.preview] = solid ? [undefined, found as Scene] : [found as Survey, undefined];
    this.update();
  }
}
