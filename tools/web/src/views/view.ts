import { type Engine, Stopped } from "../engine/engine";
import type { Answer, Model, Survey } from "../engine/protocol";
import type { Graphviz } from "../graphs/graphviz";
import { type Child, button, fill, html } from "../parts/dom";
import { trouble } from "../parts/notices";

/** A model without mistakes, and what is in it. */
export interface Loaded {
  model: Model;
  survey: Survey;
}

/** What a view is to be about. */
export type Topic = Pick<Answer, "left" | "right" | "relation" | "run">;

export type ViewName = "Check" | "Explore" | "Step" | "Spectrum" | "Prove" | "Game";

export interface Workshop {
  /** For all views but the first. */
  engine: Engine;
  graphviz: Graphviz;
  visit(name: ViewName, topic: Topic): void;
}

/** A tab that works on one or two processes. */
export abstract class View {
  readonly element = html("section", { class: "view" });
  /** For a mistake or a limit. */
  protected readonly alert = html("div", { class: "alert" });
  /** What the view was started on. The editor's text may have moved on. */
  protected loaded!: Loaded;
  private latest: Loaded | undefined;
  private attempts = 0;
  private isWaiting = false;

  constructor(protected readonly workshop: Workshop) {}

  /** Whether starting again would lose the user's work. */
  protected abstract get hasWork(): boolean;
  /** Fills in the lists of choices. */
  protected abstract offer(survey: Survey): void;
  /** Fills in the fields. */
  protected abstract take(topic: Topic): void;
  /** Starts on what the fields say. */
  protected abstract start(): Promise<void>;

  /** For whenever it comes into sight, or the model changes while it is. */
  show(latest: Loaded, topic: Topic | undefined, usualTopic: Topic): void {
    const isOtherFile = latest.model.path !== this.latest?.model.path;
    if (!topic && JSON.stringify(latest.model) === JSON.stringify(this.latest?.model)) {
      return;
    }
    this.latest = latest;
    this.offer(latest.survey);
    if (topic || isOtherFile) {
      this.take(topic ?? usualTopic);
    }
    if (topic || isOtherFile || !this.hasWork) {
      this.restart();
    } else {
      this.tell();
    }
  }

  protected restart(): void {
    this.loaded = this.latest ?? this.loaded;
    if (this.isWaiting) {
      this.workshop.engine.stop();
      this.workshop.graphviz.stop();
      this.isWaiting = false;
    }
    this.attempt(() => this.start());
  }

  /** Does it, unless the view is still waiting for something else, and tells what goes wrong. */
  protected attempt(work: () => Promise<void>): void {
    if (this.isWaiting) {
      return;
    }
    const attempt = ++this.attempts;
    const end = (error?: unknown): void => {
      if (attempt === this.attempts) {
        this.isWaiting = false;
        this.element.removeAttribute("aria-busy");
        const again = error instanceof Stopped && button("Start again", this.restart.bind(this));
        this.tell(error !== undefined && trouble(error), again);
      }
    };
    this.isWaiting = true;
    this.element.setAttribute("aria-busy", "true");
    work().then(end, end);
  }

  private tell(...news: Child[]): void {
    fill(
      this.alert,
      this.loaded !== this.latest &&
        html(
          "p",
          { class: "doubt" },
          "This is about the model as it was before you changed it. ",
          button("Start again", this.restart.bind(this)),
        ),
      news,
    );
    if (this.alert.childElementCount > 0) {
      this.alert.scrollIntoView({ block: "nearest" });
    }
  }
}
