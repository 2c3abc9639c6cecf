// Keeps an answer in step with a changing document.
import { engine } from "#engine";
import type { ReactiveControllerHost } from "lit";
import type { Presentation } from "../../pkg/presentation.js";
import { VoussoirError } from "../api/reply.js";
import type { AnalysisResult, Progress } from "../api/public.js";

/** Work that is outdated gets this long to finish, in milliseconds, so that a dragged slider
 * still sees answers, and workers are not restarted for nothing. */
const GRACE = 150;
/** An interim answer waits this long, so that a final one close behind does not make it flicker. */
const INTERIM_DELAY = 30;

export class Solver {
  /** The last answer, which belongs to the current document only if `fresh`. */
  presentation?: Presentation;
  fresh = false;
  error?: VoussoirError;
  /** Present while work is under way. */
  progress?: Progress;
  cancelled = false;

  private wanted?: unknown;
  private running?: { controller: AbortController; started: number };

  /** `onResult` hears of the final result or the error of each document that is still the current one. */
  constructor(
    private readonly host: ReactiveControllerHost,
    private readonly onResult?: (result: AnalysisResult | VoussoirError) => void,
  ) {}

  solve(document: unknown): void {
    this.wanted = document;
    this.fresh = false;
    this.cancelled = false;
    this.host.requestUpdate();

    const { running } = this;
    if (!running) void this.work();
    else setTimeout(() => running.controller.abort(), running.started + GRACE - performance.now());
  }

  /** Whether the answer is the final one for the current document. */
  get finished(): boolean {
    return this.fresh && !this.progress && !this.cancelled;
  }

  cancel(): void {
    this.wanted = undefined;
    this.cancelled = true;
    this.running?.controller.abort();
  }

  private async work(): Promise<void> {
    while (this.wanted !== undefined) {
      const document = this.wanted;
      const controller = new AbortController();
      this.wanted = undefined;
      this.running = { controller, started: performance.now() };
      this.report({ stage: "Starting", fraction: 0 });

      let pending: ReturnType<typeof setTimeout> | undefined;
      const onInterim = (interim: unknown): void => {
        clearTimeout(pending);
        pending = setTimeout(() => this.show(interim as Presentation), INTERIM_DELAY);
      };
      const onProgress = (progress: Progress): void => this.report(progress);

      try {
        const options = { signal: controller.signal, onProgress, onInterim, settings: this.onResult && "with result" };
        const shown = await engine.run<Presentation & { result: AnalysisResult }>("show", document, options);
        this.show(shown);
        if (this.fresh) this.onResult?.(shown.result);
        this.cancelled = false;
      } catch (error) {
        this.fail(error);
      }
      clearTimeout(pending);
    }

    this.running = undefined;
    this.progress = undefined;
    this.host.requestUpdate();
  }

  private report(progress: Progress): void {
    this.progress = progress;
    this.host.requestUpdate();
  }

  private show(presentation: Presentation): void {
    this.presentation = presentation;
    this.fresh = this.wanted === undefined;
    this.error = undefined;
    this.host.requestUpdate();
  }

  private fail(error: unknown): void {
    this.error = error instanceof VoussoirError ? error : undefined;
    // Stopping keeps the best so far, but a failure takes it away.
    if (this.error) this.fresh = false;
    if (this.error && this.wanted === undefined) this.onResult?.(this.error);
  }
}
