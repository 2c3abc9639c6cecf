// The time to the first certified state under Coulomb friction.
// Only the page hears of interim results, so this calls the core for the page's own task, on one thread.

/**
 * The time in `ms` until there is an answer to show under the document's flow rule, and its `headline`.
 * The work is then cancelled. After `patience` milliseconds it is cancelled anyway, and `ms` is infinite.
 */
export const timeFirstState = (page, document, patience = Infinity) =>
  page.evaluate(
    async ([document, patience]) => {
      const core = await import("/bench/pkg/voussoir.js");
      await core.default({ module_or_path: "/bench/pkg/voussoir_bg.wasm" });
      const input = new TextEncoder().encode(JSON.stringify(document));

      const start = performance.now();
      let first;

      // An interim result has words and no `flow`. A state's headline is a bare number, and a bound's starts with ≤.
      function hear(reply, isFinal) {
        const ms = performance.now() - start;
        if (first) return;
        const value = reply.text && JSON.parse(reply.text);
        if (value && (isFinal || /^\d/.test(value.headline))) first = { ms, headline: value.headline };
      }

      // The core stops when this throws.
      function onProgress() {
        if (first || performance.now() - start > patience) throw new Error("enough");
      }

      const last = core.run("show", input, undefined, undefined, onProgress, (reply) => hear(reply, false));
      hear(last, true);
      return first ?? { ms: Infinity, headline: "none" };
    },
    [document, patience],
  );
