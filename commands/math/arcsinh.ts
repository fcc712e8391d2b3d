import { floatCommand } from "./_elementwise.ts";

export default floatCommand({
  name: "math arcsinh",
  summary: "Give the inverse hyperbolic sine of each number.",
  examples: [{ about: "Undo math sinh", code: "3 | math sinh | math arcsinh | math round", gives: "3" }],
  apply: Math.asinh,
});
