// What a program says about itself, as Nu values: the commands and modules in scope, the tables of `help`, the tree
// that `ast` shows, and the definitions that `run-tests` finds in a module.
export { helpRows, modulePage } from "./help_rows.ts";
export {
  type Definition,
  definitionsIn,
  importModule,
  inEmptyScope,
  inModuleScope,
  modulePath,
  parseOrThrow,
  pathAt,
} from "./loaded_modules.ts";
export { NushellTree } from "./nushell_tree.ts";
export { commandRow, moduleRow, visibleDecls } from "./scope_rows.ts";
export { treeValue } from "./tree_value.ts";
