// The progress bar of a copy, whose drawing loads only when it is asked for.
import type { Host } from "../host/mod.ts";
import type { Progress } from "../render/progress.ts";
import { baseNameOf, lazy } from "../values/mod.ts";

const progress = lazy("engine/render/progress.ts");

/** The bar of `--progress`, for a file of `size` bytes. */
export function progressBar(host: Host, path: string, size: number | undefined): Progress {
  return new (progress().Progress)(host.stdio, size, baseNameOf(path));
}
