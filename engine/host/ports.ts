import type { Host } from "./host.ts";
import { fromSystemError } from "./io_error.ts";

const LOOPBACK = "127.0.0.1";

export class Ports {
  constructor(private readonly host: Host) {}

  /** The port if it is free on the loopback address, else undefined. For 0, the system picks one. */
  probe(port: number): number | undefined {
    this.host.guard.check("net", `${LOOPBACK}:${port}`);
    try {
      using listener = Deno.listen({ hostname: LOOPBACK, port });
      return listener.addr.port;
    } catch (thrown) {
      if (thrown instanceof Deno.errors.AddrInUse || thrown instanceof Deno.errors.PermissionDenied) return undefined;
      throw fromSystemError(thrown, `${LOOPBACK}:${port}`);
    }
  }
}
