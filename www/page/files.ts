// Brings in files, pasted cells and links.
import type { OpenedFile } from "../../pkg/opened.js";
import { MAX_BYTES_READ } from "../api/bytes.js";
import { randomId } from "../editor/photo.js";
import type { Plan } from "../editor/plan.js";
import { fromFragment, holdsDocument } from "../view/link.js";
import { isJointTest } from "../view/subject.js";
import { ImportDraft } from "./import-draft.js";
import { addCurve } from "./measured.js";
import type { Workspace } from "./workspace.js";

/** Opens a document as a project. If one has that very document already, it opens that instead of a twin. */
export async function openProject(workspace: Workspace, read: Plan, notes: string[]): Promise<void> {
  // An optional key may be null, which means the same as leaving it out.
  const document = JSON.parse(JSON.stringify(read), (_, value: unknown) => value ?? undefined) as Plan;
  const { store } = workspace.autosave;
  await workspace.autosave.flush();

  const text = JSON.stringify(document);
  const twin = (await store.list().catch(() => [])).find((project) => JSON.stringify(project.document) === text);
  workspace.open(twin ? await store.load(twin) : { id: randomId(), document });
  workspace.notes = notes.length ? { lines: notes } : undefined;
}

/** A drawing goes to the preview first. In the joint laboratory, a table is a measured curve. */
async function openBytes(workspace: Workspace, contents: Uint8Array | string, title: string): Promise<void> {
  const options = { tidy: true, curve: isJointTest(workspace.document) };
  const opened = await workspace.tools.run<OpenedFile>("open", contents, { settings: { options } });
  const { document, curve, review, warnings } = opened;

  if (review) {
    workspace.importing = new ImportDraft(workspace.tools, contents, title, opened, workspace.update);
  } else if (curve) {
    addCurve(workspace, document as Plan);
    workspace.notes = { lines: warnings };
  } else {
    await openProject(workspace, document as Plan, warnings);
  }
  workspace.update();
}

export function openFile(workspace: Workspace, file: File): Promise<void> {
  // Some systems give DXF the type image/vnd.dxf.
  if (/^image\/(?!vnd|x-)/.test(file.type)) return workspace.openPhoto(file);
  const title = file.name.replace(/\.\w+$/, "");
  const work = async (): Promise<void> =>
    openBytes(workspace, new Uint8Array(await file.slice(0, MAX_BYTES_READ).arrayBuffer()), title);
  return workspace.attempt(work, `The file ${file.name} was not opened. `);
}

export const openText = (workspace: Workspace, text: string): Promise<void> =>
  workspace.attempt(() => openBytes(workspace, text, "Pasted blocks"), "What was pasted was not opened. ");

/** Opens the document in the address, if there is one. It then lives on as a project, so the address drops it. */
export async function openLink(workspace: Workspace): Promise<void> {
  if (!holdsDocument(location.hash)) return;
  await workspace.attempt(async () => {
    await openBytes(workspace, await fromFragment(location.hash), "Shared model");
    await workspace.autosave.flush();
    if (workspace.autosave.saved) history.replaceState(null, "", location.href.split("#")[0]);
  }, "The link was not opened. ");
}

export const isTyping = (event: Event): boolean =>
  (event.composedPath()[0] as Element).matches?.("input[type=text], textarea") ?? false;

export function listenForFiles(workspace: Workspace): void {
  const receive = (event: Event, data: DataTransfer | null): void => {
    const [file, text] = [data?.files[0], data?.getData("text/plain") ?? ""];
    // A spreadsheet copies a picture of its cells as well as their text.
    const table = text.trim().includes("\n") && !isTyping(event);
    if (!table && !file) return;
    event.preventDefault();
    void (table && !(file && event.type === "drop") ? openText(workspace, text) : openFile(workspace, file!));
  };
  addEventListener("dragover", (event) => event.preventDefault());
  addEventListener("drop", (event) => receive(event, event.dataTransfer));
  addEventListener("paste", (event) => receive(event, event.clipboardData));
  addEventListener("hashchange", () => void openLink(workspace));
}
