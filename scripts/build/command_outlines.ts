// The parser needs a command's signature wherever the command is named, and a config names dozens that it does not run
// at start. So each command's declaration, without its code and examples, is also written as a small JSON file.
import { urlOfPath } from "../../engine/base/paths.ts";
import { readProjectFile, resolveImport } from "../project_files.ts";
import { outlineFile } from "./loader.ts";

export interface OutlineRequest {
  readonly folder: string;
  readonly root: string;
  /** Of the commands' modules. */
  readonly paths: readonly string[];
}

/** Each outline's text by its file's name. The commands are taken from the built package in `folder`. */
export async function commandOutlines(folder: string, paths: readonly string[]): Promise<Map<string, string>> {
  const worker = new Worker(import.meta.resolve("./outline_worker.ts"), { type: "module" });
  try {
    const texts = await new Promise<string[]>((resolve, reject) => {
      worker.onmessage = ({ data }) => resolve(data);
      worker.onerror = reject;
      worker.postMessage({ folder, root: urlOfPath(`${folder}/`), paths } satisfies OutlineRequest);
    });
    return new Map(paths.map((path, index) => [outlineFile(path), asksForSystem(path) ? "null" : texts[index]]));
  } finally {
    worker.terminate();
  }
}

/**
 * Whether a command, or a file that it shares with its neighbours, asks which system it is on. A package runs on any,
 * so such a command has `null` for an outline.
 */
function asksForSystem(path: string): boolean {
  const source = readProjectFile(path);
  const shared = [...source.matchAll(/from "(\.\/_[^"]+)"/g)].map(([, name]) =>
    readProjectFile(resolveImport(path, name))
  );
  return [source, ...shared].some((text) => /\b(?:IS_WINDOWS|OPERATING_SYSTEM)\b/.test(text));
}
