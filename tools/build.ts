import { chmod, rm } from "node:fs/promises";
import { build } from "esbuild";

await rm("dist", { recursive: true, force: true });
await build({
  entryPoints: { cellwarden: "packages/cli/src/main.ts" },
  outdir: "dist",
  chunkNames: "chunks/[name]-[hash]",
  bundle: true,
  // A process loads only the commands and services that it runs, which keeps a gateway's memory low.
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  external: ["socketcan", "serialport"],
  // Bundled CommonJS libraries expect these.
  banner: {
    js: 'import { createRequire as createBundleRequire } from "node:module"; const require = createBundleRequire(import.meta.url);',
  },
  logLevel: "warning",
});
await chmod("dist/cellwarden.js", 0o755);
