// Each script costs a read and a look into the code cache, which is as much as loading 4 kB of code. And the bundler
// cuts the code that parts share into many tiny parts. So a part's script carries copies of the small parts that it
// imports. The loader runs a part only once, from whichever copy it meets first.

/** A copy is wasted where its part has loaded already, so larger parts are not carried. In characters. */
const LARGEST_CARRIED = 4000;

/** A module on the left carries those on the right too, and everything that they import, whatever its size. */
export const ALWAYS_TOGETHER: Readonly<Record<string, readonly string[]>> = {
  "engine/apps/prompt/run_prompt.ts": [
    "commands/core/commandline_default_prompt.ts",
    "engine/platform/portable/machine_facts.ts",
    "engine/platform/posix/services.ts",
    "engine/platform/posix/system_tty.ts",
    "engine/runtime/config_defaults.ts",
    "engine/runtime/config_value.ts",
  ],
};

/** A part, as the function that gives its exports. */
export interface PartCode {
  readonly body: string;
  /** The files of the parts that it imports at once. */
  readonly imports: readonly string[];
}

/** The statement that hands the loader what the part in `file` carries. `companions` are from `ALWAYS_TOGETHER`. */
export function carriedBy(file: string, parts: ReadonlyMap<string, PartCode>, companions?: readonly string[]): string {
  const needed = new Set([...parts.get(file)!.imports, ...companions ?? []]);
  for (const other of needed) for (const imported of parts.get(other)!.imports) needed.add(imported);
  const fields = [...needed]
    .filter((other) => companions || parts.get(other)!.body.length <= LARGEST_CARRIED)
    .map((other) => `"${other}":function($$core,$$part){${parts.get(other)!.body}\n}`);
  return fields.length === 0 ? "" : `$$carry({${fields.join(",")}});`;
}
