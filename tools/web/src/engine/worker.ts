// Runs the library, a request at a time.
import { ConsoleStdout, File, OpenFile, WASI } from "@bjorn3/browser_wasi_shim";

import type { Job, Reply, Report } from "./protocol";

interface Exports {
  memory: WebAssembly.Memory;
  _initialize: () => void;
  room(size: number): number;
  handle(): void;
}

const mostMemoryToKeep = 256 * 2 ** 20;
const millisecondsBetweenReports = 100;

let library: Exports;
let reply: Reply;
let lastReport = 0;

function report(news: Report): void {
  postMessage(news);
}

/** An address past 2 GB arrives as a negative number. */
function bytesAt(address: number, size: number): Uint8Array {
  return new Uint8Array(library.memory.buffer, address >>> 0, size >>> 0);
}

async function instantiate(module: WebAssembly.Module): Promise<void> {
  const log = ConsoleStdout.lineBuffered(console.error);
  const wasi = new WASI([], [], [new OpenFile(new File([])), log, log], { debug: false });
  const page = {
    progress(states: number): void {
      if (performance.now() - lastReport > millisecondsBetweenReports) {
        lastReport = performance.now();
        report({ states });
      }
    },
    reply(address: number, size: number): void {
      reply = JSON.parse(new TextDecoder().decode(bytesAt(address, size))) as Reply;
    },
  };
  const instance = await WebAssembly.instantiate(module, {
    page,
    wasi_snapshot_preview1: wasi.wasiImport,
  });
  library = instance.exports as unknown as Exports;
  wasi.initialize({ exports: library });
}

function ask(request: object): Reply {
  // Half of a surrogate pair would be written as an escape that is no character.
  const text = JSON.stringify(request, (_, value: unknown) =>
    typeof value === "string" ? value.replace(/\p{Surrogate}/gu, "\uFFFD") : value,
  );
  const bytes = new TextEncoder().encode(text);
  bytesAt(library.room(bytes.length), bytes.length).set(bytes);
  library.handle();
  return reply;
}

function work({ model, request }: Job): Report {
  const opened = model && ask({ ask: "open", ...model });
  if (opened && "failure" in opened) {
    return { reply: opened, isSpent: true };
  }
  return { reply: ask(request), isSpent: library.memory.buffer.byteLength > mostMemoryToKeep };
}

/** The library cannot see the end of the browser's own stack. */
function causeOf(error: unknown): string {
  return /call stack|recursion/i.test(String(error))
    ? "a term or a recursion is nested more deeply than this browser allows"
    : `the engine stopped (${String(error)})`;
}

let ready: Promise<void> | undefined;

onmessage = ({ data }: MessageEvent<WebAssembly.Module | Job>): void => {
  if (ready === undefined) {
    ready = instantiate(data);
    return;
  }
  ready
    .then(() => {
      report(work(data as Job));
    })
    .catch((error: unknown) => {
      report({ reply: { failure: causeOf(error), isMistake: false }, isSpent: true });
    });
};
