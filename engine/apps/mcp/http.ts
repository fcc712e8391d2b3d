// `--mcp-transport http`: the protocol's Streamable HTTP, with a shell for each session.
import { WebStandardStreamableHTTPServerTransport as Transport } from "@modelcontextprotocol/sdk/server/webStandardStreamableHttp.js";
import { isInitializeRequest } from "@modelcontextprotocol/sdk/types.js";
import { serveOnLoopback } from "../../platform/portable/serving.ts";
import { genericError } from "../../values/mod.ts";
import { ClientShell } from "./client_shell.ts";
import { Conversation } from "./conversation.ts";
import type { ShellPlan } from "./shell_plan.ts";

/** A client may leave without ending its session, so past this many the one that was used longest ago is ended. */
const MOST_SESSIONS = 16;
const LOOPBACK = ["127.0.0.1", "localhost", "[::1]"];

export class HttpServer implements AsyncDisposable {
  url = "";
  /** The one that was used last comes last. */
  readonly #sessions = new Map<string, { readonly transport: Transport; readonly conversation: Conversation }>();

  private constructor(private readonly plan: ShellPlan) {}

  static async start(plan: ShellPlan, port: number): Promise<HttpServer> {
    // A mistake in the grants is reported at the start, and not to the first client.
    await (await Conversation.open(new ClientShell(plan))).close();
    const server = new HttpServer(plan);
    try {
      server.url = `http://127.0.0.1:${serveOnLoopback(port, (request) => server.#answer(request))}/mcp`;
    } catch (thrown) {
      throw genericError(`Cannot listen on port ${port}.`, "", undefined, (thrown as Error).message);
    }
    return server;
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await Promise.all([...this.#sessions.keys()].map((id) => this.#end(id)));
  }

  async #answer(request: Request): Promise<Response> {
    // A web page can make a browser call this machine, but cannot hide where it comes from.
    const named = [request.url, request.headers.get("origin") ?? request.url];
    if (!named.every((url) => LOOPBACK.includes(URL.parse(url)?.hostname ?? ""))) {
      return refusal(403, "This server answers only programs on its own machine.");
    }
    const id = request.headers.get("mcp-session-id");
    if (id === null) return await this.#begin(request);
    const session = this.#sessions.get(id);
    if (!session) return refusal(404, "There is no such session.");
    this.#sessions.delete(id);
    this.#sessions.set(id, session);
    return await session.transport.handleRequest(request);
  }

  async #begin(request: Request): Promise<Response> {
    const parsedBody: unknown = await request.json().catch(() => undefined);
    if (!isInitializeRequest(parsedBody)) return refusal(400, "A session begins with an initialize request.");
    const id = crypto.randomUUID();
    const transport = new Transport({ sessionIdGenerator: () => id, onsessionclosed: () => this.#end(id) });
    const conversation = await Conversation.open(new ClientShell(this.plan));
    this.#sessions.set(id, { transport, conversation });
    await conversation.connect(transport);
    const response = await transport.handleRequest(request, { parsedBody });
    if (!response.ok) await this.#end(id);
    else if (this.#sessions.size > MOST_SESSIONS) await this.#end(this.#sessions.keys().next().value!);
    return response;
  }

  async #end(id: string): Promise<void> {
    const session = this.#sessions.get(id);
    this.#sessions.delete(id);
    await session?.conversation.close();
  }
}

function refusal(status: number, message: string): Response {
  return Response.json({ jsonrpc: "2.0", id: null, error: { code: -32000, message } }, { status });
}
