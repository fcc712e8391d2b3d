import type * as esbuild from "esbuild";
import { ROOT } from "../project_files.ts";
import { factsOfThisBuild } from "./build_facts.ts";
import { seeThroughEntryPoints } from "./see_through.ts";

export { ROOT };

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
  define: { NUTS_BUILD: JSON.stringify(JSON.stringify(factsOfThisBuild())) },
  // Assigning in the constructor is faster than defining fields, and nothing relies on the difference.
  tsconfigRaw: { compilerOptions: { useDefineForClassFields: false } },
  plugins: [seeThroughEntryPoints()],
} as const satisfies esbuild.BuildOptions;
