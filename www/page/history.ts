/** Changes of one gesture that are closer together than this, in milliseconds, are undone as one. */
const GESTURE_PAUSE = 1000;
/** The oldest states are forgotten past this many. */
const MAX_UNDO_STEPS = 500;

/** Undo and redo, over states that are never changed in place. */
export class History<State> {
  private readonly past: State[] = [];
  private future: State[] = [];
  private gesture?: { name: string; time: number };

  constructor(public present: State) {}

  can(step: "undo" | "redo"): boolean {
    return (step === "undo" ? this.past : this.future).length > 0;
  }

  push(state: State, gesture?: string): void {
    const time = performance.now();
    const continues = gesture && this.gesture?.name === gesture && time - this.gesture.time < GESTURE_PAUSE;
    if (!continues) {
      this.past.push(this.present);
      if (this.past.length > MAX_UNDO_STEPS) this.past.shift();
    }

    this.gesture = gesture ? { name: gesture, time } : undefined;
    this.present = state;
    this.future = [];
  }

  go(step: "undo" | "redo"): void {
    const from = step === "undo" ? this.past : this.future;
    const to = step === "undo" ? this.future : this.past;
    if (!from.length) return;
    to.push(this.present);
    this.present = from.pop()!;
    this.gesture = undefined;
  }
}
