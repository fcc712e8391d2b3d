import { cellReader, streamOf } from "../../engine/lib/collections/mod.ts";
import { command } from "../../engine/runtime/mod.ts";
import {
  type CellPath,
  collect,
  type Data,
  emptyPipeline,
  follow,
  followData,
  isColumnar,
  ListStream,
  type Member,
  streamItems,
  type Value,
  withMetadata,
} from "../../engine/values/mod.ts";
import { tables } from "../_tables.ts";
import { IGNORE_ERRORS_DEPRECATION, loosenPaths, PATH_FLAGS } from "./_paths.ts";

export default command({
  name: "get",
  summary: "Give the value at a cell path.",
  details: "A column of a table gives a list of its cells. Several paths give a list of their values.",
  searchTerms: ["extract", "field", "index"],
  io: [["list<any>", "any"], ["table", "any"], ["record", "any"], ["nothing", "nothing"]],
  required: { cell_path: ["cell-path", "Where the value is."] },
  rest: { rest: ["cell-path", "More paths."] },
  flags: {
    ...PATH_FLAGS,
    sensitive: ["switch", "No effect: column names match in their exact case by default.", "s"],
  },
  deprecated: [
    { flag: "sensitive", since: "0.105.0", help: "Case matters by default; write `!` after a name to ignore it." },
    IGNORE_ERRORS_DEPRECATION,
  ],
  isConst: true,
  rowFlow: "gets",
  examples: [
    { about: "A column", code: "[[item qty]; [tea 2] [jam 5]] | get qty", gives: "[2 5]" },
    { about: "A nested value", code: "{ports: [80 443]} | get ports.1", gives: "443" },
    { about: "Null where it is missing", code: "{host: db} | get --optional port", gives: "null" },
    { about: "Take one row", code: "[oak elm ash] | get 1", gives: '"elm"' },
    { about: "Take several fields at once", code: "{x: 1, y: 2, z: 3} | get z x", gives: "[3, 1]" },
    { about: "Match a name in any case", code: "{Host: db} | get --ignore-case host", gives: '"db"' },
    { about: "Get null from the rows that lack a column", code: "[{qty: 2} {}] | get qty?", gives: "[2, null]" },
  ],
  optimiser: (quick) => {
    const optionally = { ...quick.reading(quick.cellOrNull, "held", "int"), followsPath: "optionally" } as const;
    let read: ((row: Value) => Value) | undefined;
    const change = {
      run: (row: Value, path: CellPath) => (read ??= cellReader(path.members))(row),
    } as const;
    return {
      shortcuts: [
        { args: ["cell_path"], ...quick.reading(quick.cellAt, "held", "int"), followsPath: "strictly" },
        { args: ["cell_path", "optional"], ...optionally },
        { args: ["cell_path", "ignore-errors"], ...optionally },
      ],
      stages: [{
        args: ["cell_path"],
        when: quick.isColumnPath,
        kind: "changes",
        change,
      }],
    };
  },
  run(args, input, call) {
    if (!call.hasInput) throw emptyPipeline();
    if (args.rest.length === 0 && !call.metadata) {
      return valueAt(input, args.cell_path.loosened(args.optional || args.ignoreErrors, args.ignoreCase).members);
    }
    const paths = loosenPaths([args.cell_path, ...args.rest], args).map((path) => path.members);
    const readsColumn = call.metadata && paths.some((path) => path.some((step) => typeof step.key === "string"));
    const metadata = readsColumn ? call.metadata!.without("path_columns") : call.metadata;
    if (paths.length === 1) return withMetadata(valueAt(input, paths[0]), metadata);
    const whole = collect(input);
    return withMetadata(streamOf(paths.map((path) => follow(whole, path))), metadata);
  },
});

function valueAt(input: Data, path: readonly Member[]): Data {
  const isColumn = input instanceof ListStream && path.every((step) => typeof step.key === "string");
  if (!isColumn) return followData(input, path);
  return isColumnar(input) ? tables().pickColumn(input, path, cellReader(path)) : streamItems(input, cellReader(path));
}
