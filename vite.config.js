import { defineConfig } from "vite";

const library = { outDir: "../lib", target: "es2022" };

const builds = {
  site: { outDir: "../dist", emptyOutDir: true },
  // The worker and the wasm are inlined, so the package needs nothing of a bundler or a server.
  browser: { ...library, emptyOutDir: true, lib: { entry: "api/browser.ts", formats: ["es"], fileName: "browser" } },
  node: {
    ...library,
    emptyOutDir: false,
    ssr: true,
    rolldownOptions: { input: ["www/api/node.ts", "www/api/node-worker.ts"] },
  },
};

export default defineConfig(({ mode }) => ({
  root: "www",
  base: "./",
  publicDir: mode === "site" && "public",
  build: builds[mode],
  ssr: { noExternal: true },
  server: { fs: { allow: [".."] } },
}));
