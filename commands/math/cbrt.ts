import { rootCommand } from "./_elementwise.ts";

export default rootCommand({
  name: "math cbrt",
  summary: "Give the cube root of each number.",
  examples: [{ about: "A negative number has one too", code: "[1000 -64] | math cbrt", gives: "[10.0 -4.0]" }],
  apply: Math.cbrt,
});
