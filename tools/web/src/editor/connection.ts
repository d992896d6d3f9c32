import type { Transport } from "@codemirror/lsp-client";

import type { Engine } from "../engine/engine";
import type { Model } from "../engine/protocol";

interface Message {
  id?: number;
  result?: { changes?: Record<string, unknown> } | null;
}

/** The way from the editor to the language server, which is in an engine of its own. */
export class Connection implements Transport {
  private readonly handlers = new Set<(message: string) => void>();

  constructor(
    private readonly engine: Engine,
    private readonly model: Model,
  ) {}

  /** Whether the server has lost what it was told, so that a new connection is needed. */
  get isLost(): boolean {
    return this.engine.dismissals > 0;
  }

  send(message: string): void {
    const { id } = JSON.parse(message) as Message;
    const nothing = id === undefined ? [] : [JSON.stringify({ id, result: null })];
    void this.engine
      .ask(this.model, "speak", { message })
      .catch(() => nothing)
      .then((replies) => {
        for (const reply of this.isLost ? nothing : replies) {
          this.deliver(this.withoutEditsElsewhere(reply));
        }
      });
  }

  subscribe(handler: (message: string) => void): void {
    this.handlers.add(handler);
  }

  unsubscribe(handler: (message: string) => void): void {
    this.handlers.delete(handler);
  }

  private deliver(message: string): void {
    for (const handler of this.handlers) {
      handler(message);
    }
  }

  /** The editor has one file, and half of a renaming would change what the model means. */
  private withoutEditsElsewhere(reply: string): string {
    const { id, result } = JSON.parse(reply) as Message;
    const message = "an imported file has this name too";
    return Object.keys(result?.changes ?? {}).length > 1
      ? JSON.stringify({ id, error: { code: 0, message } })
      : reply;
  }
}
