// Where the thread that keeps the database of `stor` starts.
import { joinThreads } from "./join.ts";
import type { WorkerSetup } from "./pool.ts";
import { keepStor } from "./shared_stor.ts";

self.onmessage = ({ data }: MessageEvent<WorkerSetup>): void => keepStor(joinThreads(data));
