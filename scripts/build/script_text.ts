// Turns bundled modules into the scripts that `run_script.ts` runs.
import { createHash } from "node:crypto";

const EXPORT = /(?<=^|[;}\n])export ?\{([^}]*)\};(?=\s*(?:\/\*[^]*)?$)/;

/** The names in an import's or an export's braces, each with what follows its `as`. */
export function namePairs(list: string = ""): string[][] {
  return list.split(",").filter((each) => each.trim()).map((each) => each.trim().split(" as "));
}

/** The body of a function that does what `module` does, and returns its exports. The module imports nothing. */
export function returningExports(module: string): string {
  const fields = (list: string): string => namePairs(list).map(([local, key = local]) => `${key}:${local}`).join(",");
  return module.replace(EXPORT, (_, list: string) => `return{${fields(list)}};`);
}

/** A script that consists of one function, which is a default export too. */
export function scriptText(name: string, parameters: string, body: string): string {
  const script = `(function(${parameters}){"use strict";${inAscii(body)}\n})\n//# sourceURL=${name}`;
  // Deno's cache tells long scripts of one name apart by their length alone, so the name must depend on the content.
  return `//nutshell:${name}?${
    createHash("sha256").update(script).digest("hex").slice(0, 32)
  }\nexport default ${script}`;
}

/**
 * One character beyond ASCII doubles the size of a script in memory. esbuild leaves them only in regular expressions,
 * and in the raw templates that those are made of, where an escape means the same.
 */
function inAscii(code: string): string {
  return code.replace(/[^\0-\x7f]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}
