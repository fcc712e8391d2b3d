import { rollRowsCommand } from "./_rolling.ts";

export default rollRowsCommand({
  name: "roll down",
  summary: "Shift the rows down, so that the last becomes the first.",
  customInput: "base",
  examples: [{
    about: "Shift by two",
    code: "[[who]; [ada] [bo] [cy]] | roll down --by 2",
    gives: "[[who]; [bo] [cy] [ada]]",
  }],
  towardsStart: false,
});
