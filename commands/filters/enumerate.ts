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
  optimiser: (quick) => ({
    shortcuts: [
      quick.onShortList((list) => list.map((item, index) => new Rec(NUMBERED, [quick.boxPlain(index), item]))),
    ],
    stages: [{ kind: "numbers", shape: NUMBERED, mayLead: true }],
  }),
  run(_, input) {
    let index = -1n;
    return streamItems(piecesOf(input), (item) => new Rec(NUMBERED, [index += 1n, item]));
  },
});
