import { command } from "../../engine/runtime/mod.ts";
import { aggregate, CONTAINER_IO, SAMPLE_FLAG } from "./_aggregate.ts";
import { COLUMNS } from "./_elementwise.ts";
import { spread } from "../../engine/lib/collections/mod.ts";

export default command({
  name: "math variance",
  summary: "Give the variance of a list, or of each column of a table.",
  details: "For durations and sizes it is a plain number, in square nanoseconds or square bytes.",
  io: [["list<number>", "number"], ["list<duration>", "number"], ["list<filesize>", "number"], ...CONTAINER_IO],
  rest: COLUMNS,
  flags: SAMPLE_FLAG,
  isConst: true,
  examples: [
    { about: "Of a whole population", code: "[2 8] | math variance", gives: "9.0" },
    { about: "Of a sample", code: "[2 8] | math variance --sample", gives: "18.0" },
    {
      about: "Measure the spread of each column",
      code: "[[a b]; [1 5] [5 5]] | math variance",
      gives: "{a: 4.0, b: 0.0}",
    },
  ],
  run: ({ columns, sample }, input) => aggregate(input, columns, (values) => spread(values, sample).variance),
});
