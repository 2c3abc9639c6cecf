// Installs the service worker, which keeps one whole version of the site. A new version waits until it is asked for.

/** False for the single file, which has nothing beside it. */
export const hosted = import.meta.env.MODE === "site";

export class Offline {
  /** Whether the whole site is on the device. */
  ready = false;
  /** A new version that is fully downloaded. */
  waiting?: ServiceWorker | null;
  private started = false;

  /** `settle` must finish before the page is reloaded. */
  constructor(
    private readonly changed: () => void,
    private readonly settle: () => Promise<void>,
  ) {}

  start(): void {
    if (this.started || !hosted) return;
    this.started = true;
    // Where the browser allows no service worker, the page says only that it is not ready.
    this.register().catch(() => undefined);
  }

  update(): void {
    this.waiting?.postMessage({ type: "SKIP_WAITING" });
  }

  private async register(): Promise<void> {
    const { serviceWorker } = navigator;
    this.ready = serviceWorker.controller !== null;
    this.changed();
    serviceWorker.addEventListener("controllerchange", () => {
      // Every tab follows an update, since the old version's files are gone.
      if (this.ready) void this.settle().then(() => location.reload());
      this.ready = true;
      this.changed();
    });

    // The first version to be installed is no update, so one waits only behind an active one.
    const registration = await serviceWorker.register("sw.js");
    const checkForUpdate = (): void => {
      this.waiting = registration.active && registration.waiting;
      registration.installing?.addEventListener("statechange", checkForUpdate, { once: true });
      this.changed();
    };
    registration.addEventListener("updatefound", checkForUpdate);
    checkForUpdate();
  }
}
