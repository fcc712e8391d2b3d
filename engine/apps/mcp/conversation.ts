// One client's session: its shell, the three tools, and the questions of `--ask`.
import { Server } from "@modelcontextprotocol/sdk/server";
import type { Transport } from "@modelcontextprotocol/sdk/shared/transport.js";
import {
  type CallToolResult,
  ErrorCode,
  ListToolsRequestSchema,
  McpError,
  type RequestId,
} from "@modelcontextprotocol/sdk/types.js";
import type { AccessRequest, Consent } from "../../embedding/api/mod.ts";
import type { Client } from "../../embedding/client.ts";
import { Sweeper } from "../../embedding/sweeper.ts";
import { PORTABLE } from "../../platform/portable/mod.ts";
import { NU_VERSION } from "../../values/mod.ts";
import type { ClientShell } from "./client_shell.ts";
import { instructionsFor, toolsFor } from "./descriptions.ts";
import { consentIn, questionAbout } from "./questions.ts";
import { evaluationResult, lookUpResult, textResult } from "./results.ts";
import type { ShellPlan } from "./shell_plan.ts";
import { isToolName, MOST_PRINTED_BYTES, TOOL_ARGUMENTS } from "./tools.ts";

/** A question waits for as long as its call does. This is the longest that a timer can. */
const NO_TIMEOUT_MS = 2 ** 31 - 1;
/** A client that sends its requests and closes its end at once, as a pipe does, may still be reading. */
const LAST_CALLS_MS = 1000;

export class Conversation implements AsyncDisposable {
  readonly #server: Server;
  /** The calls that have not been answered. The shell takes them in this order. */
  readonly #calls = new Map<RequestId, Promise<unknown>>();
  /** What jobs or start-up files printed during a look-up, whose result has no place for it. */
  #unshown = { stdout: "", stderr: "" };
  readonly #sweeper = new Sweeper(PORTABLE.process);

  private constructor(private readonly plan: ShellPlan, private readonly shell: Client) {
    const server = this.#server = new Server(
      { name: "nutshell", title: "Nutshell", version: NU_VERSION },
      { capabilities: { tools: {} }, instructions: instructionsFor(plan) },
    );
    server.setRequestHandler(ListToolsRequestSchema, () => ({ tools: toolsFor(plan) }));
    // A handler for `tools/call` would have each request checked twice more, and its result once, against schemas.
    server.fallbackRequestHandler = ({ method, params = {} }, { signal, requestId }) => {
      if (method !== "tools/call") throw new McpError(ErrorCode.MethodNotFound, "Method not found");
      const result = this.#call(params, signal).finally(() => this.#calls.delete(requestId));
      this.#calls.set(requestId, result);
      return result;
    };
  }

  static async open(shell: ClientShell): Promise<Conversation> {
    const conversation = new Conversation(shell.plan, await shell.started);
    shell.ask = (request) => conversation.#ask(request);
    return conversation;
  }

  connect(transport: Transport): Promise<void> {
    return this.#server.connect(transport);
  }

  /** Gives the calls that are under way a moment to be answered. */
  async finishCalls(): Promise<void> {
    const pause = (ms: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms));
    // The SDK takes a few steps to hand a request on, and again to send its answer.
    await pause(0);
    await Promise.race([Promise.allSettled(this.#calls.values()), pause(LAST_CALLS_MS)]);
    await pause(0);
  }

  /** Ends the shell, with all its processes. */
  async close(): Promise<void> {
    await this.#server.close();
    await this.shell.close();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  async #call({ name, arguments: given }: Record<string, unknown>, signal: AbortSignal): Promise<CallToolResult> {
    if (!isToolName(name)) {
      throw new McpError(ErrorCode.InvalidParams, `There is no tool named ${JSON.stringify(name)}.`);
    }
    const { key, isRequired } = TOOL_ARGUMENTS[name];
    const text = (given as Record<string, unknown> | undefined)?.[key] ?? (isRequired ? undefined : "");
    if (typeof text !== "string") return textResult(`${name} needs a string as its argument \`${key}\`.`, true);
    const outcome = await this.shell.capture(text, { signal, timeout: this.plan.timeoutMs }, name);
    this.#sweeper.afterCall();
    const [stdout, stderr] = [this.#unshown.stdout + outcome.stdout, this.#unshown.stderr + outcome.stderr];
    if (name === "evaluate") {
      this.#unshown = { stdout: "", stderr: "" };
      return evaluationResult({ ...outcome, stdout, stderr });
    }
    this.#unshown = { stdout: stdout.slice(-MOST_PRINTED_BYTES), stderr: stderr.slice(-MOST_PRINTED_BYTES) };
    return lookUpResult(outcome);
  }

  async #ask(request: AccessRequest): Promise<Consent> {
    if (!this.#server.getClientCapabilities()?.elicitation?.form) return false;
    const [relatedRequestId] = this.#calls.keys();
    const options = { signal: request.signal, timeout: NO_TIMEOUT_MS, relatedRequestId };
    return consentIn(await this.#server.elicitInput(questionAbout(request), options));
  }
}
