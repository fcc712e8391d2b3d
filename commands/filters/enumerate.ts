import { piecesOf } from "../../engine/lib/collections/mod.ts";
import { command } from "../../engine/runtime/mod.ts";
import { Rec, Shape, streamItems } from "../../engine/values/mod.ts";

const NUMBERED = Shape.of(["index", "item"]);

export default command({
  name: "enumerate",
  summary: "Pair each item with its position.",
  searchTerms: ["index", "number", "itemize"],
  io: [["any", "table"]],
  keepsMetadata: true,
  examples: [
    {
      about: "Number a list",
      code: "[gold silver] | enumerate",
      gives: "[[index item]; [0 gold] [1 silver]]",
    },
    {
      about: "Find the position of an item",
      code: "[oak elm ash] | enumerate | where item == ash | get 0.index",
      gives: "2",
    },
  ],
  optimiser: () => ({ stages: [{ kind: "numbers", shape: NUMBERED, mayLead: true }] }),
  run(_, input) {
    let index = 0n;
    return streamItems(piecesOf(input), (item) => new Rec(NUMBERED, [index++, item]));
  },
});
