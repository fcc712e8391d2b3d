import { angleCommand } from "./_elementwise.ts";

export default angleCommand({
  name: "math sin",
  summary: "Give the sine of each angle.",
  examples: [{ about: "The sine of a right angle", code: "90 | math sin --degrees", gives: "1.0" }],
  angle: "takes",
  apply: Math.sin,
});
