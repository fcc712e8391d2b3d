// Loads every command of a built package for `command_outlines.ts`, which is many times quicker than from the source.
// In a worker, that leaves nothing in Deno's code cache.
import type { OutlineRequest } from "./command_outlines.ts";
import { compileScript } from "./run_script.ts";

self.onmessage = ({ data: { folder, root, paths } }: MessageEvent<OutlineRequest>): void => {
  const { load } = compileScript<{ load(path: string): { default: object } }>(`${folder}/parts/core.js`)(root);
  self.postMessage(paths.map((path) => JSON.stringify({ ...load(path).default, examples: undefined })));
};
