// `#stage` for the embed script. A script tag, unlike an import, may cross origins with no special headers.
import { remembered } from "../api/engine.js";
import type * as stage from "../view/scene/stage.js";

// Read at once, since `currentScript` is null after the script has run.
const scriptUrl = (document.currentScript as HTMLScriptElement | null)?.src;

export const loadStage = remembered(async (): Promise<typeof stage> => {
  await new Promise((onload, onerror) => {
    const src = new URL("voussoir-3d.js", scriptUrl ?? location.href).href;
    document.head.append(Object.assign(document.createElement("script"), { src, onload, onerror }));
  });
  return (window as unknown as { _voussoirStage: typeof stage })._voussoirStage;
});
