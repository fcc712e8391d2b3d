// The thread that runs a shell's programs and listens for its signals, on the portable platform. See line.ts.
import { IS_WINDOWS } from "../../../base/mod.ts";
import { type Launch, signalNumber, type Watch } from "../../../host/mod.ts";
import { Children } from "./children.ts";
import { Line, type Message } from "./line.ts";

export type Request =
  | readonly ["start", Launch]
  | readonly ["next", Watch]
  | readonly ["write" | "close" | "release" | "accept" | "stopListening" | "connect", number]
  | readonly ["listen" | "ping"]
  | readonly ["signal", number, number];

export interface Answer<Result> {
  readonly result?: Result;
  readonly failure?: { readonly name: string; readonly message: string; readonly code?: string };
}

/** The first message is the line's memory, and any later one a cell in which to record signals. */
export type ServerMessage = SharedArrayBuffer | Int32Array;

/** A shell that has not answered one signal after this long, and gets another, is stuck in a call that nothing can end. */
const STUCK_MS = 1000;

function answer(children: Children, request: Request, bytes: Uint8Array): Message<Answer<unknown>> {
  switch (request[0]) {
    case "start":
      return [{ result: children.start(request[1]) }];
    case "next": {
      const event = children.next(request[1]);
      return event?.kind === "data" ? [{ result: { ...event, bytes: undefined } }, event.bytes] : [{ result: event }];
    }
    case "write":
      return [{ result: children.write(request[1], bytes) }];
    case "listen":
      return [{ result: children.listen() }];
    case "ping":
      return [{}];
    case "signal":
      return [{ result: children.signal(request[1], request[2]) }];
    default:
      return [{ result: children[request[0]](request[1]) }];
  }
}

function recordStopSignals(cell: Int32Array, line: Line, children: Children): void {
  // Deno cannot tell whether SIGHUP is being ignored. `nohup` asks for that, and always takes the output off the terminal.
  const mayHangUp = Deno.stdout.isTerminal() || Deno.stderr.isTerminal();
  const names: Deno.Signal[] = IS_WINDOWS ? ["SIGINT"] : ["SIGINT", "SIGTERM", ...mayHangUp ? ["SIGHUP" as const] : []];
  let raisedAt = 0;
  for (const name of names) {
    const number = signalNumber(name)!;
    Deno.addSignalListener(name, function record(): void {
      if (Atomics.exchange(cell, 0, number) === 0 || children.areRunning) raisedAt = performance.now();
      else if (performance.now() - raisedAt > STUCK_MS) {
        Deno.removeSignalListener(name, record);
        children.signal(Deno.pid, number);
      }
      Atomics.notify(cell, 0);
      line.announce();
    });
  }
}

self.onmessage = ({ data }: MessageEvent<SharedArrayBuffer>): void => {
  const line = new Line(data);
  const children = new Children(() => line.announce());
  self.onmessage = ({ data }: MessageEvent<Int32Array>): void => recordStopSignals(data, line, children);
  // Signals that were asked for first are listened for before the first program starts.
  setTimeout(() =>
    line.serve<Request>((request, bytes) => {
      try {
        return answer(children, request, bytes);
      } catch (thrown) {
        const { name, message, code } = thrown as Error & { code?: string };
        return [{ failure: { name, message, code } }];
      }
    })
  );
};
