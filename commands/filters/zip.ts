import { piecesOf } from "../../engine/lib/collections/mod.ts";
import { command } from "../../engine/runtime/mod.ts";
import {
  Closure,
  isList,
  itemsOf,
  type List,
  ListStream,
  type Value,
  withoutAnnotation,
} from "../../engine/values/mod.ts";

export default command({
  name: "zip",
  summary: "Pair each item with the item at the same position in another list.",
  details: "It ends when either list does. A closure's stream is read only as far as it is needed.",
  searchTerms: ["pair", "combine"],
  io: [["list<any>", "list<list<any>>"], ["range", "list<list<any>>"]],
  required: { other: ["oneof<any, closure()>", "The other list, or a closure that gives it."] },
  keepsMetadata: true,
  examples: [
    { about: "Rank a list", code: "[gold silver] | zip 1..", gives: "[[gold 1] [silver 2]]" },
    { about: "Pair two lists, as far as the shorter goes", code: "[x y z] | zip [1 2]", gives: "[[x, 1], [y, 2]]" },
    {
      about: "Take the partners from a closure's stream",
      code: "[a b] | zip { 1.. | each { $in * 10 } }",
      gives: "[[a, 10], [b, 20]]",
    },
  ],
  optimiser: (quick) => ({
    shortcuts: [
      quick.onShortList(
        (list, other) =>
          isList(other) ? list.slice(0, other.length).map((item, index) => [item, other[index]]) : undefined,
        ["other"],
      ),
    ],
    stages: [{
      args: ["other"],
      kind: "pairs",
      mayLead: true,
      accepts: { run: (other) => quick.lengthOf(other) !== undefined, takes: ["held"] },
    }],
  }),
  run({ other }, input, call) {
    const partners = other instanceof Closure ? withoutAnnotation(call.runner(other).stream(null)) : other;
    return new ListStream(pairsOf(itemsOf(input), piecesOf(partners)[Symbol.iterator]()));
  },
});

function* pairsOf(items: Iterable<Value>, partners: Iterator<Value>): Generator<List> {
  try {
    for (const item of items) {
      const partner = partners.next();
      if (partner.done) return;
      yield [item, partner.value];
    }
  } finally {
    partners.return?.();
  }
}
