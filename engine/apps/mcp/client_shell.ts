// The shell that one client gets. It needs nothing of the SDK, so it can be starting while that loads.
import { type AccessRequest, type Consent, ShellError } from "../../embedding/api/mod.ts";
import { Client } from "../../embedding/client.ts";
import { lazyPath, NuError } from "../../values/mod.ts";
import type { ShellPlan } from "./shell_plan.ts";
import { MOST_PRINTED_BYTES } from "./tools.ts";

const ATTENDANT = lazyPath("engine/apps/mcp/inside/attendant.ts");

export class ClientShell {
  readonly started: Promise<Client>;
  /** Answers the questions of `--ask`. Until there is a client to put them to, the answer is no. */
  ask: (request: AccessRequest) => Promise<Consent> | false = () => false;

  constructor(readonly plan: ShellPlan) {
    const onRequest = (request: AccessRequest): Promise<Consent> | false => this.ask(request);
    this.started = Client.start(
      { cwd: plan.cwd, maxOutput: MOST_PRINTED_BYTES, ...plan.sandbox && { onRequest } },
      { attendant: ATTENDANT, options: plan.options, sandbox: plan.sandbox },
    ).catch((thrown) => {
      throw thrown instanceof ShellError ? new NuError(thrown.code, thrown.message, { help: thrown.help }) : thrown;
    });
  }
}
