import { floatCommand } from "./_elementwise.ts";

export default floatCommand({
  name: "math exp",
  summary: "Raise e to the power of each number.",
  examples: [{ about: "Growth at 5% for ten years", code: "0.05 * 10 | math exp | math round -p 2", gives: "1.65" }],
  apply: Math.exp,
});
