import { floatCommand } from "./_elementwise.ts";

export default floatCommand({
  name: "math arctanh",
  summary: "Give the inverse hyperbolic tangent of each number.",
  examples: [{ about: "To three places", code: "0.5 | math arctanh | math round -p 3", gives: "0.549" }],
  domain: [(x) => Math.abs(x) <= 1, "numbers from -1 to 1"],
  apply: Math.atanh,
});
