import { isNumber, multiply, type Value, wrongInput } from "../../engine/values/mod.ts";
import { aggregateCommand, CONTAINER_IO } from "./_aggregate.ts";
import { noValues } from "../../engine/lib/collections/mod.ts";

export default aggregateCommand({
  name: "math product",
  summary: "Multiply together a list, or each column of a table.",
  searchTerms: ["times", "factorial"],
  io: [["list<number>", "number"], ...CONTAINER_IO],
  examples: [
    { about: "A factorial", code: "1..6 | math product", gives: "720" },
    { about: "Multiply a list", code: "[2 2.5 4] | math product", gives: "20.0" },
    { about: "Multiply down each column", code: "[[w h]; [2 3] [4 5]] | math product", gives: "{w: 8, h: 15}" },
  ],
}, (values) => {
  let product: Value | undefined;
  for (const value of values) {
    if (!isNumber(value)) throw wrongInput("numbers", value);
    product = multiply(product ?? 1n, value);
  }
  if (product === undefined) throw noValues();
  return product;
});
