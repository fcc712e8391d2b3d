import { type Command, command } from "../../../engine/runtime/mod.ts";
import type { OwnFacts } from "../../_families.ts";
import {
  CONTENT_TYPE_FLAG,
  RAW_FLAG,
  REDIRECT_CHOICES,
  REDIRECT_FLAG,
  REQUEST_FLAGS,
  TRANSPORT_FLAGS,
} from "./flags.ts";
import { request } from "./request.ts";

/** A verb that sends a body: `http post`, `http put` or `http patch`. */
export function sendingCommand(facts: OwnFacts): Command {
  const method = facts.name.split(" ")[1].toUpperCase();
  return command({
    ...facts,
    details: "A string, binary data or a byte stream is sent as it is. Other values need a --content-type of " +
      "application/json, application/x-www-form-urlencoded or multipart/form-data.",
    searchTerms: ["network", "send", "upload", "request"],
    io: [["any", "any"]],
    required: { URL: ["string", "Where to send it."] },
    optional: { data: ["any", "The body, unless it is piped in."] },
    flags: { ...CONTENT_TYPE_FLAG, ...REQUEST_FLAGS, ...RAW_FLAG, ...REDIRECT_FLAG, ...TRANSPORT_FLAGS },
    choices: REDIRECT_CHOICES,
    run: (args, input, call) => request(method, args, input, call),
  });
}
