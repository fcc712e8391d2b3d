import { Accounts } from "../../engine/host/accounts.ts";
import { command } from "../../engine/runtime/mod.ts";
import { Rec } from "../../engine/values/mod.ts";

export default command({
  name: "sys users",
  summary: "List the machine's users, with their groups.",
  io: [["nothing", "table"]],
  examples: [{ about: "Find who may use sudo", code: "sys users | where groups has sudo | get name" }],
  run(_args, _input, call) {
    const accounts = call.host.use(Accounts);
    const groups = accounts.list("group");
    return accounts.list("passwd").map(({ id, name, rest: [primary] }) => {
      const own = groups.filter((group) => group.id === Number(primary));
      const others = groups.filter((group) => !own.includes(group) && group.rest[0].split(",").includes(name));
      return Rec.of({ id: BigInt(id), name, groups: [...own, ...others].map((group) => group.name) });
    });
  },
});
