// What `get`, `select` and `reject` share.
import type { Call } from "../../engine/runtime/mod.ts";
import { type CellPath, genericError, type Member } from "../../engine/values/mod.ts";

export const PATH_FLAGS = {
  optional: ["switch", "Treat every step of every path as optional, as `?` does.", "o"],
  "ignore-case": ["switch", "Match column names in any case, as `!` does."],
  "ignore-errors": ["switch", "The older name of --optional.", "i"],
} as const;

export const IGNORE_ERRORS_DEPRECATION = {
  flag: "ignore-errors",
  since: "0.106.0",
  help: "Write --optional (-o).",
  replacement: "optional",
};

interface PathFlags {
  readonly optional: boolean;
  readonly ignoreCase: boolean;
  readonly ignoreErrors: boolean;
}

interface PathArguments extends PathFlags {
  readonly rest: readonly CellPath[];
}

/** Makes a plan once for each object of arguments. A call whose arguments are constants passes the same object each time. */
export function byArguments<Plan>(
  plan: (args: PathArguments, call: Call) => Plan,
): (args: PathArguments, call: Call) => Plan {
  const plans = new WeakMap<PathArguments, Plan>();
  return (args, call) => plans.getOrInsertComputed(args, () => plan(args, call));
}

export function loosenPaths(paths: readonly CellPath[], flags: PathFlags): CellPath[] {
  return paths.map((path) => path.loosened(flags.optional || flags.ignoreErrors, flags.ignoreCase));
}

/** Tells the paths that name a row from those that name a column, and drops repeats. */
export function rowsAndColumns(paths: readonly CellPath[], call: Call): [rows: Map<number, Member>, CellPath[]] {
  const rows = new Map<number, Member>();
  const columns = new Map<string, CellPath>();
  paths.forEach((path, index) => {
    const [first] = path.members;
    if (typeof first?.key === "number") {
      if (path.members.length > 1) {
        throw genericError("A row number must stand alone.", "goes on after the row", call.spanOf("rest", index));
      }
      rows.set(first.key, first);
    } else {
      const keys = JSON.stringify(path.members.map(({ key }) => key));
      if (!columns.has(keys)) columns.set(keys, path);
    }
  });
  return [rows, [...columns.values()]];
}
