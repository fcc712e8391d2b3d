import type * as esbuild from "esbuild";

/** The project's folder, with a final slash. */
export const ROOT: string = decodeURIComponent(new URL("../../", import.meta.url).pathname);

export const COMMON_OPTIONS = {
  absWorkingDir: ROOT,
  bundle: true,
  write: false,
  format: "esm",
  target: "esnext",
  // The libraries' browser builds keep Node's slow-loading modules out.
  platform: "browser",
  conditions: ["worker"],
  external: ["node:*"],
  // Reading and loading the core costs in proportion to its size.
  minify: true,
  legalComments: "eof",
  logLevel: "error",
  // Assigning in the constructor is faster than defining fields, and nothing relies on the difference.
  tsconfigRaw: { compilerOptions: { useDefineForClassFields: false } },
} as const satisfies esbuild.BuildOptions;
