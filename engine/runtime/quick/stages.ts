// The stages that several commands share (see ../optimiser_facts.ts).
import { CellPath, type Held, Rec, type Value } from "../../values/mod.ts";
import type { Stage } from "../optimiser_facts.ts";
import type { Unboxed } from "./ints.ts";

/** The stage that says whether there is any item or, with `answer` false, whether there is none. */
export function hasItems(answer: boolean): Stage {
  return {
    kind: "totals",
    needsOneItem: true,
    add: { run: () => answer, takes: ["held"] },
    finish: { run: (found = !answer) => found },
  };
}

/** The stage of a command that leaves out, or stops after, as many items as its argument says. */
export function counted(kind: "skips" | "limits", args: readonly string[]): Stage {
  return {
    kind,
    args,
    accepts: { run: (count: Unboxed = 1) => typeof count === "number" && count > 0, takes: ["int"] },
  };
}

/** The stage of a command that does to each string or number in a stream what it does to one alone. */
export const EACH_SCALAR: Stage = {
  kind: "applies",
  toLone: { run: (item: Held) => typeof item !== "object", takes: ["held"] },
};

/** Whether the value is a cell path that names only columns, and so applies to each row of a table. */
export function isColumnPath(path: Value | undefined): boolean {
  return path instanceof CellPath && path.members.length > 0 &&
    path.members.every(({ key }) => typeof key === "string");
}

/** The stage of `insert`, `update` or `upsert` on a column of a table. */
export function rowEditing(args: readonly string[]): Stage {
  return {
    kind: "applies",
    args,
    when: isColumnPath,
    mayLead: true,
    toLone: { run: (item: Held) => item instanceof Rec, takes: ["held"] },
  };
}
