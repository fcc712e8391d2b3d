import { command } from "../../engine/runtime/mod.ts";

export default command({
  name: "matrix",
  summary: "Calculate with matrices of floats.",
  details: "`into matrix` makes one. The operators + - * and / work on it cell by cell, and cell paths reach its " +
    "rows, `shape`, `ndim` and `size`.",
  searchTerms: ["linear algebra", "vector", "array"],
  io: [["nothing", "string"]],
  examples: [{ about: "List the subcommands", code: "matrix" }],
});
