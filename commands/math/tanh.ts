import { floatCommand } from "./_elementwise.ts";

export default floatCommand({
  name: "math tanh",
  summary: "Give the hyperbolic tangent of each number.",
  examples: [{ about: "Squash numbers to between -1 and 1", code: "[-99 0 99] | math tanh", gives: "[-1.0 0.0 1.0]" }],
  apply: Math.tanh,
});
