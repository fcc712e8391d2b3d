import { Processes } from "../../engine/host/processes.ts";
import { command } from "../../engine/runtime/mod.ts";
import { incorrectValue } from "../../engine/values/mod.ts";

const ALL = "rwxrwxrwx";
const PERMISSIONS = /^[r-][w-][xsS-][r-][w-][xsS-][r-][w-][xtT-]$/;

export default command({
  name: "umask",
  summary: "Show or set the permissions that new files and folders may have.",
  details: "It gives the permissions that were in force before the call.",
  searchTerms: ["permissions", "create", "file", "mode"],
  io: [["nothing", "string"]],
  optional: { permissions: ["string", "Nine letters or dashes, as `ls -l` shows them."] },
  examples: [
    { about: "Show the permissions in force", code: "umask" },
    {
      about: "Keep new files private for a while",
      code: "let old = umask rwx------; umask $old",
      gives: "'rwx------'",
    },
  ],
  run({ permissions }, _, call) {
    if (permissions !== undefined && !PERMISSIONS.test(permissions)) {
      throw incorrectValue("expected nine letters or dashes, such as rwxr-x---", call.spanOf("permissions"));
    }
    call.host.guard.check("sys", "umask");
    const mask = permissions === undefined
      ? undefined
      : [...permissions].reduce((bits, letter) => bits * 2 + Number("-ST".includes(letter)), 0);
    const old = call.host.use(Processes).system.umask(mask);
    return [...ALL].map((letter, index) => old & (0o400 >> index) ? "-" : letter).join("");
  },
});
