// The server's usual transport: one client, on standard input and output.
import { StdioServerTransport } from "@modelcontextprotocol/sdk/server/stdio.js";
import { standardPipes } from "../../platform/portable/serving.ts";
import type { ClientShell } from "./client_shell.ts";
import { Conversation } from "./conversation.ts";

/** Gives the exit status, which is that of `signalled` if it comes first. */
export async function serveOnPipes(shell: ClientShell, signalled: Promise<number>): Promise<number> {
  const { input, output, closed } = standardPipes();
  await using conversation = await Conversation.open(shell);
  // Past its own limit, the transport would close without a word. The client is trusted not to send too much.
  await conversation.connect(new StdioServerTransport(input, output, { maxBufferSize: Infinity }));
  return await Promise.race([signalled, closed.then(() => conversation.finishCalls()).then(() => 0)]);
}
