import { COMMANDS, helpOn } from "./_help.ts";

export default helpOn(COMMANDS, {
  name: "help commands",
  summary: "List the commands in scope, or show the help of one.",
  examples: [{
    about: "Find a command by what it does",
    code: 'help commands --find "hex dump" | get name',
    gives: "[table]",
  }, { about: "Read about one", code: "help commands str join" }],
});
