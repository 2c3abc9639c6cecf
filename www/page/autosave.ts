// Saves each change as it is made, and remembers what this tab has open.
import { type Draft, Store } from "./store.js";

const KEY = "voussoir-open";

/** What a tab shows: a project by its id, or an example that has not been changed. */
export type Bookmark = { project: string } | { example: string };

export class Autosave {
  readonly store = new Store();
  /** Why changes are not being kept, if they are not. */
  trouble?: string;
  /** Whether the last save had to become a copy, until the user has been told. */
  forked = false;

  private readonly unsaved = new Map<string, Draft>();
  private writing?: Promise<void>;
  private shown?: string;

  constructor(private readonly changed: () => void) {
    addEventListener("beforeunload", (event) => this.unsaved.size > 0 && event.preventDefault());
  }

  get saved(): boolean {
    return this.unsaved.size === 0;
  }

  get bookmark(): Bookmark | undefined {
    try {
      return JSON.parse(sessionStorage.getItem(KEY) ?? "") as Bookmark;
    } catch {
      return undefined;
    }
  }

  private mark(bookmark: Bookmark): void {
    try {
      sessionStorage.setItem(KEY, JSON.stringify(bookmark));
    } catch {
      // Without it a reload opens the latest project, so nothing is lost.
    }
  }

  /** Notes the draft now on show. An `example` that was never changed is not worth a project. */
  show(draft: Draft, changed: boolean, example?: string): void {
    this.shown = draft.id;
    const project = this.store.storedId(draft.id);
    if (project) this.mark({ project });
    else if (example) this.mark({ example });
    if (changed || !(project ?? example)) this.save(draft);
  }

  save(draft: Draft): void {
    this.unsaved.set(draft.id, draft);
    void this.flush();
  }

  /** Settles when every change has been written, or has failed to be. */
  flush(): Promise<void> {
    this.writing ??= this.write().finally(() => {
      this.writing = undefined;
      this.changed();
    });
    return this.writing;
  }

  fail(error: unknown): void {
    const full = error instanceof DOMException && error.name === "QuotaExceededError";
    this.trouble = full
      ? "This device's storage is full, so changes are not being saved. Save a file, then delete a project or a photograph."
      : "This browser is blocking storage, so changes are not being saved. Save a file to keep your work.";
    this.changed();
  }

  private async write(): Promise<void> {
    // Drafts may change during a write, so the next is looked up afresh. One that failed is not tried again.
    const failed = new Set<Draft>();
    const next = (): Draft | undefined => [...this.unsaved.values()].find((draft) => !failed.has(draft));
    for (let draft = next(); draft; draft = next()) {
      try {
        const first = !this.store.storedId(draft.id);
        if (await this.store.save(draft)) this.forked = true;
        if (this.unsaved.get(draft.id) === draft) this.unsaved.delete(draft.id);
        if (draft.id === this.shown) this.mark({ project: this.store.storedId(draft.id)! });
        // Asks the browser not to clear the store when it is short of room.
        if (first) void navigator.storage?.persist?.().catch(() => undefined);
        if (this.saved) this.trouble = undefined;
      } catch (error) {
        failed.add(draft);
        this.fail(error);
      }
    }
  }
}
