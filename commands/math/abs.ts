import { asAmount, magnitudeOf } from "../../engine/lib/collections/mod.ts";
import { MIN_INT, multiply } from "../../engine/values/mod.ts";
import { quantityCommand, quantityIo } from "./_elementwise.ts";

export default quantityCommand({
  name: "math abs",
  summary: "Drop the sign of each number, duration or size.",
  searchTerms: ["absolute", "magnitude"],
  io: quantityIo("number"),
  examples: [
    { about: "Distances from zero", code: "[-7 0.5] | math abs", gives: "[7 0.5]" },
    { about: "Change one field", code: "{lag: -3sec, x: -1} | math abs lag", gives: "{lag: 3sec, x: -1}" },
    { about: "Find the distance between two numbers", code: "3 - 10 | math abs", gives: "7" },
  ],
  optimiser: (quick) => ({
    shortcuts: [{
      run: (input: unknown) =>
        typeof input === "number"
          ? Math.abs(input)
          : typeof input !== "bigint" || input <= MIN_INT
          ? undefined
          : input < 0n
          ? -input
          : input,
      forInts: quick.onInt(Math.abs, "int"),
    }],
    stages: [quick.EACH_SCALAR],
  }),
}, (value) => {
  if (typeof value === "number") return Math.abs(value);
  return magnitudeOf(asAmount(value)) < 0 ? multiply(value, -1n) : value;
});
