import type { Job, Model, Reply, Report, Requests, Script, Shown, Stepped } from "./protocol";

/** A request that has no value: for a mistake of the user's, or else for a limit or a crash. */
export class Refusal extends Error {
  constructor(
    message: string,
    readonly isMistake: boolean,
  ) {
    super(message);
  }
}

export function isMistake(error: unknown): boolean {
  return error instanceof Refusal && error.isMistake;
}

export class Stopped extends Refusal {
  constructor() {
    super("it was stopped", false);
  }
}

/** Work that can be watched and stopped. */
export interface Stoppable {
  readonly isBusy: boolean;
  readonly states?: number;
  stop(): void;
}

interface Waiting {
  model: Model;
  request: object;
  settle(reply: Reply | Stopped): void;
}

export async function compileLibrary(): Promise<WebAssembly.Module> {
  // Streaming needs a media type that not every host gives.
  const response = await fetch("engine.wasm");
  if (!response.ok) {
    throw new Error(`engine.wasm: ${String(response.status)} ${response.statusText}`);
  }
  return WebAssembly.compile(await response.arrayBuffer());
}

/**
 * The library in a worker, which takes requests in turn. No request depends on an earlier one, so
 * the worker can be replaced at any time: that is how it is stopped, and how its memory is freed.
 */
export class Engine implements Stoppable {
  /** How many the current request has found. */
  states = 0;
  /** How many workers have gone, with whatever they kept. */
  dismissals = 0;
  private worker: Worker | undefined;
  private isClosed = false;
  private opened: Model | undefined;
  private readonly waiting: Waiting[] = [];

  constructor(private readonly library: WebAssembly.Module) {}

  get isBusy(): boolean {
    return this.waiting.length > 0;
  }

  /** Rejects with a `Refusal`. */
  async ask<Name extends keyof Requests>(
    model: Model,
    ask: Name,
    given: Requests[Name][0],
  ): Promise<Requests[Name][1]> {
    const reply = await new Promise<Reply | Stopped>((settle) => {
      if (this.waiting.push({ model, request: { ...given, ask }, settle }) === 1) {
        this.startNext();
      }
    });
    if ("value" in reply) {
      return reply.value as Requests[Name][1];
    }
    throw reply instanceof Stopped ? reply : new Refusal(reply.failure, reply.isMistake);
  }

  async step<What extends keyof Shown>(
    model: Model,
    script: Script,
    show: What,
    at = 0,
  ): Promise<Stepped<What>> {
    return (await this.ask(model, "step", { ...script, show, at })) as Stepped<What>;
  }

  stop(): void {
    if (this.isBusy) {
      this.dismiss();
      for (const each of this.waiting.splice(0)) {
        each.settle(new Stopped());
      }
    }
  }

  /** For good. What is asked afterwards is never answered. */
  close(): void {
    this.dismiss();
    this.isClosed = true;
  }

  private dismiss(): void {
    ++this.dismissals;
    this.worker?.terminate();
    this.worker = this.opened = undefined;
  }

  private hire(): Worker {
    const worker = new Worker("engine.js");
    const receive = (report: Report): void => {
      if (worker === this.worker) {
        this.receive(report);
      }
    };
    worker.onmessage = ({ data }: MessageEvent<Report>): void => {
      receive(data);
    };
    worker.onerror = worker.onmessageerror = (): void => {
      receive({ reply: { failure: "the engine stopped", isMistake: false }, isSpent: true });
    };
    worker.postMessage(this.library);
    return worker;
  }

  private startNext(): void {
    const next = this.waiting[0];
    if (next && !this.isClosed) {
      const { model, request } = next;
      const job: Job = model === this.opened ? { request } : { model, request };
      this.states = 0;
      this.worker ??= this.hire();
      this.opened = model;
      this.worker.postMessage(job);
    }
  }

  private receive(report: Report): void {
    if ("states" in report) {
      this.states = report.states;
      return;
    }
    if (report.isSpent) {
      this.dismiss();
    }
    this.waiting.shift()?.settle(report.reply);
    this.startNext();
  }
}
