import { Refusal, type Stoppable, Stopped } from "../engine/engine";

export interface Drawing {
  dot: string;
  format: "svg" | "json0";
  engine: "dot" | "nop2";
}

export type Drawn = { text: string } | { failure: string };

/** Graphviz in a worker, which is fetched when it is first needed. */
export class Graphviz implements Stoppable {
  private worker: Worker | undefined;
  private readonly waiting: ((drawn: Drawn | Stopped) => void)[] = [];

  get isBusy(): boolean {
    return this.waiting.length > 0;
  }

  async draw(drawing: Drawing): Promise<string> {
    const drawn = await new Promise<Drawn | Stopped>((settle) => {
      this.waiting.push(settle);
      this.worker ??= this.hire();
      this.worker.postMessage(drawing);
    });
    if ("text" in drawn) {
      return drawn.text;
    }
    throw drawn instanceof Stopped ? drawn : new Refusal(drawn.failure, false);
  }

  stop(): void {
    if (this.isBusy) {
      this.dismiss(new Stopped());
    }
  }

  private dismiss(cause: Drawn | Stopped): void {
    this.worker?.terminate();
    this.worker = undefined;
    for (const settle of this.waiting.splice(0)) {
      settle(cause);
    }
  }

  private hire(): Worker {
    const worker = new Worker("graphviz.js");
    worker.onmessage = ({ data }: MessageEvent<Drawn>): void => {
      if ("failure" in data) {
        this.dismiss({ failure: `Graphviz stopped (${data.failure})` });
      } else if (worker === this.worker) {
        this.waiting.shift()?.(data);
      }
    };
    worker.onerror = (): void => {
      this.dismiss({ failure: "Graphviz stopped" });
    };
    return worker;
  }
}
