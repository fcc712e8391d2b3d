import { spread, truncatedInt } from "../../engine/lib/collections/mod.ts";
import { command } from "../../engine/runtime/mod.ts";
import { Duration, Filesize, isNumber } from "../../engine/values/mod.ts";
import { aggregate, AMOUNT_IO, SAMPLE_FLAG } from "./_aggregate.ts";
import { COLUMNS } from "./_elementwise.ts";

export default command({
  name: "math stddev",
  summary: "Give the standard deviation of a list, or of each column of a table.",
  io: AMOUNT_IO,
  rest: COLUMNS,
  flags: SAMPLE_FLAG,
  isConst: true,
  examples: [
    { about: "Of numbers", code: "[2 8] | math stddev", gives: "3.0" },
    { about: "Of a sample of timings", code: "[1sec 3sec 5sec] | math stddev --sample", gives: "2sec" },
    {
      about: "Measure the spread of each column",
      code: "[[a b]; [1 5] [3 5]] | math stddev",
      gives: "{a: 1.0, b: 0.0}",
    },
  ],
  run: ({ columns, sample }, input) =>
    aggregate(input, columns, (values) => {
      const { variance, model } = spread(values, sample);
      const deviation = Math.sqrt(variance);
      if (isNumber(model)) return deviation;
      const whole = truncatedInt(Math.round(deviation));
      return model instanceof Duration ? new Duration(whole) : new Filesize(whole);
    }),
});
