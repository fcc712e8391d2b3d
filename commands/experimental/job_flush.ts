import { command } from "../../engine/runtime/mod.ts";
import { ownMailbox, tagOf } from "./_jobs.ts";

export default command({
  name: "job flush",
  summary: "Throw away the messages in this job's mailbox.",
  searchTerms: ["clear", "discard"],
  io: [["nothing", "nothing"]],
  flags: { tag: ["int", "Throw away only the messages with this tag."] },
  examples: [{
    about: "Drop one kind of message",
    code: "'old' | job send 0 --tag 1; 'new' | job send 0; job flush --tag 1; job recv",
    gives: "'new'",
  }],
  run({ tag }, _, call) {
    const [mailbox, label] = [ownMailbox(call), tagOf(tag, call)];
    for (let left = mailbox.size; left > 0 && mailbox.poll(label); left--);
    return null;
  },
});
