import { Editor } from "./editor/editor";
import { Engine } from "./engine/engine";
import type { Model } from "./engine/protocol";
import { FileBar, type FileOwner } from "./files/file_bar";
import { type Project, projectIn, withProcesses } from "./files/project";
import { Shelf, type Texts } from "./files/shelf";
import { recall, remember } from "./files/storage";
import { Graphviz } from "./graphs/graphviz";
import { button, element, fill, html } from "./parts/dom";
import { Tabs } from "./parts/frame";
import { showProgress } from "./parts/progress";
import { CheckView } from "./views/check_view";
import { ExploreView } from "./views/explore_view";
import { GameView } from "./views/game_view";
import { ProveView } from "./views/prove_view";
import { SpectrumView } from "./views/spectrum_view";
import { StepView } from "./views/step_view";
import type { Loaded, Topic, View, ViewName, Workshop } from "./views/view";

const welcome = "examples/welcome.ccs";
const millisecondsAfterTyping = 450;

/** Joins the files, the editor and the views. */
export class App implements FileOwner, Workshop {
  readonly engine: Engine;
  readonly graphviz = new Graphviz();
  path = welcome;
  private readonly checker: Engine;
  /** For questions about files, which must not wait for a check. */
  private readonly clerk: Engine;
  private readonly shelf: Shelf;
  private readonly editor: Editor;
  private readonly fileBar: FileBar;
  private readonly checks: CheckView;
  private readonly views: Map<ViewName, View>;
  private readonly tabs: Tabs<ViewName>;
  private project: Project | undefined;
  private loaded: Loaded | undefined;
  /** Nothing while they are not known for the text as it is. */
  private imported: string[] | undefined;
  /** Counts the texts that there have been, so that news of an older one is dropped. */
  private edition = 0;
  private timer = 0;
  /** After Stop, typing starts no check. */
  private isPaused = false;

  constructor(library: WebAssembly.Module, examples: Texts) {
    this.engine = new Engine(library);
    this.checker = new Engine(library);
    this.clerk = new Engine(library);
    this.shelf = new Shelf(examples, this.onChangeElsewhere.bind(this));
    this.editor = new Editor(element("editor"), library, this.onEdit.bind(this));
    this.fileBar = new FileBar(element("files"), this.shelf, this);
    this.checks = new CheckView(this, this.checker, this.editor, this.checkAll.bind(this));
    this.views = new Map<ViewName, View>([
      ["Explore", new ExploreView(this)],
      ["Step", new StepView(this)],
      ["Spectrum", new SpectrumView(this)],
      ["Prove", new ProveView(this)],
      ["Game", new GameView(this)],
    ]);
    const panels = [["Check", this.checks] as const, ...this.views];
    this.tabs = new Tabs(
      panels.map(([name, view]) => [name, view.element]),
      "Check",
      this.turnTo.bind(this),
    );
    showProgress(
      element("progress"),
      [this.checker, this.engine, this.graphviz],
      this.stop.bind(this),
    );
    addEventListener("keydown", (event) => {
      if ((event.ctrlKey || event.metaKey) && event.key === "Enter") {
        this.checkAll();
      }
    });
    // It is still set only if the tab died in a check, which would then kill it again.
    addEventListener("pagehide", () => remember("checking", undefined, "sessionStorage"));
  }

  start(): void {
    const hasCrashed = recall("checking", "sessionStorage") !== undefined;
    if (!this.fileBar.followLink()) {
      this.show(recall("file", "sessionStorage") ?? recall("file"));
      this.isPaused = hasCrashed;
    }
  }

  show(wanted?: string): void {
    this.path = wanted ?? this.shelf.ownPaths[0] ?? welcome;
    this.isPaused = false;
    remember("file", this.path);
    remember("file", this.path, "sessionStorage");
    document.title = `${this.path} – CCS`;
    this.engine.stop();
    this.tabs.show("Check");
    this.reread();
  }

  async importsOf(model: Model): Promise<string[]> {
    return this.clerk.ask(model, "imports", {}).catch(() => []);
  }

  decode(bytes: Uint8Array): Promise<string> {
    return this.clerk.ask({ path: "", files: {} }, "decode", { bytes: [...bytes] });
  }

  visit(name: ViewName, topic: Topic): void {
    this.turnTo(name, topic);
    this.tabs.focus();
  }

  private turnTo(name: ViewName, topic?: Topic): void {
    this.tabs.show(name);
    if (this.loaded) {
      this.views.get(name)?.show(this.loaded, topic, this.checks.topicFor(name));
    }
  }

  private onEdit(text: string): void {
    const wasOwn = this.shelf.ownPaths.includes(this.path);
    this.shelf.write(this.path, this.project ? withProcesses(this.project, text) : text);
    if (wasOwn !== this.shelf.ownPaths.includes(this.path)) {
      this.fileBar.refresh();
    }
    this.outdate(millisecondsAfterTyping);
  }

  private onChangeElsewhere(path: string): void {
    if (path === this.path || (this.imported?.includes(path) ?? true) || !this.loaded) {
      this.reread();
    } else {
      this.fileBar.refresh();
    }
  }

  private reread(): void {
    const text = this.shelf.textOf(this.path) ?? "";
    this.project = projectIn(text);
    const language = this.project ? "caal" : "ccs";
    this.editor.open(this.project?.ccs ?? text, this.shelf.model(this.path), language);
    this.fileBar.refresh();
    this.outdate(0);
  }

  private stop(): void {
    this.isPaused ||= this.checker.isBusy;
    for (const each of [this.checker, this.engine, this.graphviz]) {
      each.stop();
    }
  }

  private checkAll(): void {
    this.isPaused = false;
    this.tabs.show("Check");
    this.outdate(0);
  }

  private outdate(delay: number): void {
    ++this.edition;
    this.loaded = this.imported = undefined;
    this.checks.outdate();
    document.body.classList.add("outdated");
    clearTimeout(this.timer);
    this.timer = window.setTimeout(() => void this.load(), delay);
  }

  private async load(): Promise<void> {
    const { edition } = this;
    const model = this.shelf.model(this.path);
    this.editor.mend();
    void this.importsOf(model).then((imported) => {
      if (edition === this.edition) {
        this.tellOfSources(imported);
      }
    });
    remember("checking", "", "sessionStorage");
    try {
      const loaded = { model, survey: await this.checker.ask(model, "survey", {}) };
      if (edition === this.edition) {
        await this.use(loaded);
      }
    } catch (error) {
      if (edition === this.edition) {
        this.checks.showTrouble(error);
        this.showReadiness(false);
      }
    }
    if (edition === this.edition) {
      remember("checking", undefined, "sessionStorage");
    }
  }

  private async use(loaded: Loaded): Promise<void> {
    this.loaded = loaded;
    this.showReadiness(true);
    if (this.isPaused) {
      this.checks.wait(loaded);
    }
    const checking = this.isPaused ? undefined : this.checks.check(loaded);
    this.turnTo(this.tabs.current);
    await checking;
  }

  /** No view has anything to say of a model with a mistake. */
  private showReadiness(isReady: boolean): void {
    document.body.classList.remove("outdated");
    document.body.classList.toggle("faulty", !isReady);
  }

  private tellOfSources(imported: string[]): void {
    this.imported = imported;
    fill(
      element("sources"),
      this.project && "A CAAL project. These are its processes; its properties are kept.",
      imported.length > 0 && [
        html("span", {}, "It imports"),
        imported.map((path) => button(path, this.show.bind(this, path), { class: "link" })),
      ],
    );
  }
}
