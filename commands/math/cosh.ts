import { floatCommand } from "./_elementwise.ts";

export default floatCommand({
  name: "math cosh",
  summary: "Give the hyperbolic cosine of each number.",
  examples: [{ about: "The lowest point of a hanging chain", code: "0 | math cosh", gives: "1.0" }],
  apply: Math.cosh,
});
