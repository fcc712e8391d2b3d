export { Call } from "./call.ts";
export { type Command, command, type Example } from "./command.ts";
export type { Config } from "./config.ts";
export { Env } from "./env.ts";
export { Outputs, type Sink } from "./outputs.ts";
export type { Runner } from "./runner.ts";
