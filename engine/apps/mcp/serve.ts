// Starts the server on its transport, and ends it with all its shells when the client goes away.
import type { Platform } from "../../host/mod.ts";
import { stopSignal } from "../../platform/portable/serving.ts";
import { lazy } from "../../values/mod.ts";
import { ClientShell } from "./client_shell.ts";
import { type McpSettings, planOf } from "./shell_plan.ts";

const http = lazy("engine/apps/mcp/http.ts");
const stdio = lazy("engine/apps/mcp/stdio.ts");

/** Gives the exit status. */
export async function serveMcp(settings: McpSettings, platform: Platform): Promise<number> {
  const signalled = stopSignal().then((signal) => 128 + signal);
  const plan = planOf(settings, platform);
  if (settings.port !== undefined) {
    await using server = await http().HttpServer.start(plan, settings.port);
    platform.stdio.write("stderr", `nuts: serving MCP at ${server.url}\n`);
    return await signalled;
  }
  // The shell starts on a thread of its own while this one loads the SDK.
  const shell = new ClientShell(plan);
  // Its first request is sent from a promise's callback.
  await Promise.resolve();
  return await stdio().serveOnPipes(shell, signalled);
}
