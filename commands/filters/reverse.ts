import { streamOf } from "../../engine/lib/collections/mod.ts";
import { command } from "../../engine/runtime/mod.ts";
import { isColumnar, isList, listOf, type Value } from "../../engine/values/mod.ts";
import { tables } from "../_tables.ts";

export default command({
  name: "reverse",
  summary: "Put the items in the opposite order.",
  searchTerms: ["flip", "invert"],
  io: [["list<any>", "list<any>"]],
  keepsMetadata: true,
  customInput: "refused",
  rowFlow: "reverses",
  examples: [
    { about: "Count down", code: "[1 2 3] | reverse", gives: "[3 2 1]" },
    { about: "Put a table's last row first", code: "[[day]; [mon] [tue]] | reverse", gives: "[[day]; [tue], [mon]]" },
  ],
  optimiser: () => ({
    readsAll: "always",
    shortcuts: [{
      run: (list: Value) => isList(list) && !isColumnar(list) ? list.toReversed() : undefined,
      takesList: true,
      streams: "always",
    }],
  }),
  run: (_, input) => isColumnar(input) ? tables().reversed(input) : streamOf(listOf(input).toReversed()),
});
