// The projects on this device, in IndexedDB. What is stored here must open in every later version.
import { type DBSchema, type IDBPDatabase, openDB } from "idb";
import { remembered } from "../api/engine.js";
import { type Photo, randomId } from "../editor/photo.js";
import type { Plan } from "../editor/plan.js";

/** A store that has not opened after this long, in milliseconds, is taken to be blocked. */
const PATIENCE = 5000;

/** A project as it stands at one moment. */
export interface Draft {
  id: string;
  document: Plan;
  photo?: Photo;
}

export interface Project extends Omit<Draft, "photo"> {
  /** Changes at every save, so that a tab can tell if another has saved since it did. */
  revision: string;
  /** In milliseconds since 1970. */
  saved: number;
  photo?: Omit<Photo, "bytes">;
}

interface Contents extends DBSchema {
  projects: { key: string; value: Project };
  /** Apart, so that a photograph is written once and not at every change. */
  photos: { key: string; value: ArrayBuffer };
}

export class Store {
  /** For each id that this tab uses, the project that it last read or wrote. */
  private readonly seen = new Map<string, Pick<Project, "id" | "revision">>();
  private connect = this.connector();

  private connector(): () => Promise<IDBPDatabase<Contents>> {
    return remembered(() => {
      const opening = openDB<Contents>("voussoir", 1, {
        upgrade(database) {
          database.createObjectStore("projects", { keyPath: "id" });
          database.createObjectStore("photos");
        },
        // A later version in another tab must be able to upgrade it.
        blocking: () => void opening.then((database) => database.close()),
        terminated: () => (this.connect = this.connector()),
      });
      const late = new Promise<never>((_, reject) => setTimeout(reject, PATIENCE, new Error("it does not answer")));
      return Promise.race([opening, late]);
    });
  }

  /** The id that a draft is stored under, if it is. */
  storedId(id: string): string | undefined {
    return this.seen.get(id)?.id;
  }

  /** The latest first. */
  async list(): Promise<Project[]> {
    const database = await this.connect();
    const projects = await database.getAll("projects");
    return projects.sort((a, b) => b.saved - a.saved);
  }

  /** The draft gets an id of its own, so that undoing to an earlier draft cannot overwrite what was read now. */
  async load({ id, revision, document, photo }: Project): Promise<Draft> {
    const bytes = photo && (await (await this.connect()).get("photos", photo.id));
    const known = [...this.seen].find(([, seen]) => seen.id === id && seen.revision === revision)?.[0];
    const draftId = known ?? randomId();
    this.seen.set(draftId, { id, revision });
    return { id: draftId, document, photo: bytes && { ...photo, bytes } };
  }

  /** If another tab has changed the project meanwhile, this saves a copy instead, and returns true. */
  async save(draft: Draft): Promise<boolean> {
    const database = await this.connect();
    const transaction = database.transaction(["projects", "photos"], "readwrite", { durability: "strict" });
    const projects = transaction.objectStore("projects");
    const photos = transaction.objectStore("photos");

    const write = async (): Promise<{ project: Project; conflict: boolean }> => {
      const seen = this.seen.get(draft.id);
      const stored = seen && (await projects.get(seen.id));
      const conflict = stored !== undefined && stored.revision !== seen?.revision;
      const id = seen && !conflict ? seen.id : randomId();

      const project: Project = { id, revision: randomId(), saved: Date.now(), document: draft.document };
      if (draft.photo) {
        const { bytes, ...place } = draft.photo;
        project.photo = place;
        if (!(await photos.getKey(place.id))) await photos.put(bytes, place.id);
      }
      await projects.put(project);
      return { project, conflict };
    };

    // Both are awaited together, so that a failure leaves neither rejection unhandled.
    const [{ project, conflict }] = await Promise.all([write(), transaction.done]);
    this.seen.set(draft.id, { id: project.id, revision: project.revision });
    return conflict;
  }

  /** Also drops every photograph that no project uses. */
  async remove(id: string): Promise<void> {
    const database = await this.connect();
    const transaction = database.transaction(["projects", "photos"], "readwrite");
    const projects = transaction.objectStore("projects");
    const photos = transaction.objectStore("photos");

    await projects.delete(id);
    const used = new Set((await projects.getAll()).map((project) => project.photo?.id));
    for (const key of await photos.getAllKeys()) if (!used.has(key)) await photos.delete(key);
    await transaction.done;
  }
}
