// A drawing in the preview: the file, what the user has changed, and what the core makes of both.
import type { Choices, Tap } from "../../pkg/choices.js";
import type { OpenedFile, Review } from "../../pkg/opened.js";
import type { Runner } from "../api/engine.js";
import type { Plan } from "../editor/plan.js";

interface Settings {
  options: { tidy: true; length_unit?: string; up?: string };
  choices: Choices;
}

export class ImportDraft {
  /** Whether a change has yet to show. */
  busy = false;
  /** Why the last change was refused. */
  failure = "";
  /** What the user wants, which may be ahead of what is on show. */
  settings: Settings = { options: { tidy: true }, choices: {} };
  private shown = this.settings;

  constructor(
    private readonly core: Runner,
    private readonly contents: Uint8Array | string,
    readonly title: string,
    private opened: OpenedFile,
    private readonly update: () => void,
  ) {}

  get document(): Plan {
    return this.opened.document as Plan;
  }

  get review(): Review {
    return this.opened.review!;
  }

  get notes(): string[] {
    return this.opened.warnings;
  }

  get taps(): Tap[] {
    return this.settings.choices.taps ?? [];
  }

  setOptions(options: Partial<Settings["options"]>): void {
    void this.change({ ...this.settings, options: { ...this.settings.options, ...options } });
  }

  choose(choices: Choices): void {
    void this.change({ ...this.settings, choices: { ...this.settings.choices, ...choices } });
  }

  /** Changes that come while the file is being read again are all taken up by the next reading. */
  private async change(settings: Settings): Promise<void> {
    this.settings = settings;
    this.failure = "";
    if (this.busy) return this.update();

    this.busy = true;
    while (this.shown !== this.settings) {
      this.update();
      const wanted = this.settings;
      try {
        this.opened = await this.core.run<OpenedFile>("open", this.contents, { settings: wanted });
        this.shown = wanted;
      } catch (error) {
        this.failure = `That change was not made: ${(error as Error).message}`;
        this.settings = this.shown;
      }
    }
    this.busy = false;
    this.update();
  }
}
