// Makes the library's connection from its common part. Its entry for Node would take over the standard streams and the
// process's exit, and Deno does not resolve its entry for browsers. So the few things that those entries supply, which
// the library calls its runtime abstraction, are supplied here. They may change with its version, which is pinned.
import {
  type Connection,
  createConnection,
  createProtocolConnection,
  Disposable,
  type MessageStrategy,
  RAL,
} from "vscode-languageserver";
import type { Reader, Writer } from "./channel.ts";

export function connect(reader: Reader, writer: Writer, messageStrategy: MessageStrategy): Connection {
  // Deno loads `console` at its first use, which a server that has nothing to log is spared.
  const error = (...parts: unknown[]): void => console.error(...parts);
  const runtime: Pick<RAL, "crypto" | "console" | "timer"> = {
    crypto: { randomUUID: () => crypto.randomUUID() },
    console: { info: error, log: error, warn: error, error },
    timer: {
      setTimeout: (callback, ms) => cancellable(setTimeout(callback, ms)),
      setInterval: (callback, ms) => cancellable(setInterval(callback, ms)),
      setImmediate(callback) {
        let isWanted = true;
        queueMicrotask(() => isWanted && callback());
        return Disposable.create(() => isWanted = false);
      },
    },
  };
  // The rest of it serves only the library's own readers and writers of streams.
  RAL.install(runtime as RAL);
  // The server follows `shutdown` and `exit` itself.
  const watchDog = { shutdownReceived: false, initialize() {}, exit() {} };
  return createConnection((logger) => createProtocolConnection(reader, writer, logger, { messageStrategy }), watchDog);
}

function cancellable(timer: ReturnType<typeof setTimeout>): Disposable {
  return Disposable.create(() => clearTimeout(timer));
}
