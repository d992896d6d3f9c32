import { isMistake } from "../engine/engine";
import type { Exploration, ExploredState, Move, Picture, Survey, Way } from "../engine/protocol";
import { GraphView } from "../graphs/graph_view";
import { savePng, saveSvg } from "../graphs/pictures";
import { type GraphNode, linesOf, shortened } from "../graphs/shapes";
import {
  type Child,
  button,
  counted,
  download,
  fill,
  form,
  html,
  option,
  refill,
  submit,
} from "../parts/dom";
import { hint, problem, stopWords } from "../parts/notices";
import { Picker } from "../parts/picker";
import { actionText, arrow, derivationTree } from "../parts/terms";
import { type Topic, View, type Workshop } from "./view";

const statesAtFirst = 8;
const mostStatesWithTerms = 12;
const longestName = 12;
const mostMovesListed = 60;

function keyOf(state: ExploredState): string {
  return state.way.join();
}

function hasShortTerm(state: ExploredState): boolean {
  return linesOf(state.label).length <= 3;
}

/** The graph of a process, which grows where it is clicked. */
export class ExploreView extends View {
  private readonly process = new Picker("Process");
  private readonly relation = html("select", {
    "aria-label": "Relation",
    title: "Bisimilar states get one colour",
  });
  private readonly collapses = html("input", { type: "checkbox" });
  private readonly showsTerms = html("input", { type: "checkbox" });
  private readonly more = button("Grow", this.grow.bind(this));
  private readonly count = html("span", { class: "hint", role: "status" });
  private readonly graph: GraphView;
  private readonly details = html("div", { class: "details" });
  private exploration: Exploration = { process: "", opened: [], atLeast: 0, isCollapsed: false };
  private picture: Picture = { states: [], moves: [], restriction: "" };
  /** By their keys, so that a state keeps its number as the graph grows. */
  private readonly numbers = new Map<string, number>();
  private chosenKey = "";
  /** Until the user says, terms are shown where they are few and short. */
  private wantsTerms: boolean | undefined;

  constructor(workshop: Workshop) {
    super(workshop);
    this.graph = new GraphView(workshop.graphviz, "States and moves");
    const restart = this.restart.bind(this);
    this.process.whenChosen(restart);
    this.showsTerms.addEventListener("input", () => (this.wantsTerms = this.showsTerms.checked));
    for (const control of [this.relation, this.collapses, this.showsTerms]) {
      control.addEventListener("change", () => {
        this.attempt(() => this.explore(this.exploration));
      });
    }
    const saving = (["SVG", "PNG", "DOT", "AUT"] as const).map((format) =>
      button(format, () => {
        this.attempt(() => this.save(format));
      }),
    );
    this.element.classList.add("filled");
    fill(
      this.element,
      form(
        restart,
        this.process.element,
        submit("Explore"),
        this.more,
        this.relation,
        html("label", {}, this.collapses, "Collapse"),
        html("label", {}, this.showsTerms, "Terms"),
      ),
      this.alert,
      this.graph.element,
      html("div", { class: "row caption" }, this.count, "Save as", saving),
      this.details,
    );
  }

  protected readonly hasWork = false;

  protected offer(survey: Survey): void {
    this.process.offerProcesses(survey);
    const bisimilarities = survey.relations.filter((each) => !each.isPreorder && !each.isRooted);
    refill(this.relation, [
      option("", "No colours"),
      ...bisimilarities.map(({ name }) => option(name, `Colour: ${name}`)),
    ]);
  }

  protected take({ left = "" }: Topic): void {
    this.process.value = left;
    this.relation.value = "";
    this.collapses.checked = false;
    this.wantsTerms = undefined;
    this.exploration.process = "";
  }

  /** After an edit, the same states are opened as far as they are still there. */
  protected async start(): Promise<void> {
    const process = this.process.value;
    const before = this.exploration;
    this.picture = { states: [], moves: [], restriction: "" };
    this.numbers.clear();
    this.chosenKey = "";
    this.graph.clear();
    fill(this.count);
    fill(this.details, !process && hint("Name a process, or write any term."));
    const afresh = { process, opened: [], atLeast: statesAtFirst, isCollapsed: false };
    try {
      if (process) {
        await this.explore(process === before.process ? before : afresh);
      }
    } catch (error) {
      if (process !== before.process || !isMistake(error)) {
        throw error;
      }
      await this.explore(afresh);
    }
  }

  private grow(): void {
    const atLeast = 2 * Math.max(this.picture.states.length, statesAtFirst);
    this.attempt(async () => {
      const before = this.picture.moves.length;
      await this.explore({ ...this.exploration, atLeast });
      if (this.picture.moves.length === before) {
        throw new Error("no more moves fit in a picture. Collapse it, or save it as AUT");
      }
    });
  }

  private async explore(wanted: Exploration): Promise<void> {
    if (this.collapses.checked && !this.relation.value && !this.exploration.relation) {
      this.relation.value = "weak";
    }
    const relation = this.relation.value || undefined;
    const exploration = { ...wanted, relation, isCollapsed: !!relation && this.collapses.checked };
    try {
      this.picture = await this.workshop.engine.ask(this.loaded.model, "explore", exploration);
      this.exploration = exploration;
    } finally {
      // The controls tell of the picture that is shown.
      const shown = this.picture.states.length > 0 ? this.exploration : undefined;
      this.relation.value = shown?.relation ?? "";
      this.collapses.checked = shown?.isCollapsed ?? false;
    }
    const { states, moves, restriction } = this.picture;
    const isWhole = states.every((each) => !each.hasMore);
    this.showsTerms.checked =
      this.wantsTerms ?? (states.length <= mostStatesWithTerms && states.every(hasShortTerm));
    for (const key of states.map(keyOf)) {
      this.numbers.set(key, this.numbers.get(key) ?? this.numbers.size + 1);
    }
    this.more.disabled = isWhole;
    fill(
      this.count,
      `${counted(states.length, "state")}, ${counted(moves.length, "move")}`,
      isWhole ? "." : " so far. Click a state with a + to open it.",
      restriction && [" Each term is under ", html("code", {}, restriction)],
    );
    this.describe(states.find((each) => keyOf(each) === this.chosenKey) ?? states[0]);
    await this.draw();
  }

  private nameOf(state: ExploredState): string {
    const isShown = this.showsTerms.checked || state.label.length <= longestName;
    return isShown ? state.label : String(this.numbers.get(keyOf(state)));
  }

  private nodeOf(state: ExploredState): GraphNode {
    const lines = linesOf(this.nameOf(state));
    return {
      ...state,
      key: keyOf(state),
      lines: state.members > 1 ? [...lines, `and ${String(state.members - 1)} more`] : lines,
      description: state.label,
      isStuck: state.stop === "deadlock" || state.stop === "fault",
      looks: [keyOf(state) === this.chosenKey && "chosen"],
      choose: this.choose.bind(this, state),
    };
  }

  private async draw(chosen?: Move): Promise<void> {
    const { states, moves } = this.picture;
    const { clientWidth, clientHeight } = this.graph.element;
    const edges = moves.map((move) => ({
      ...move,
      label: actionText(move.action),
      isSilent: move.action === "tau",
      looks: [move === chosen && "chosen"],
      choose: this.derive.bind(this, move),
    }));
    const nodes = states.map(this.nodeOf.bind(this));
    const isWordy = nodes.some(({ lines }) => lines.some((line) => line.length > longestName));
    const direction = isWordy || clientWidth < clientHeight ? "TB" : "LR";
    await this.graph.draw({ nodes, edges, direction }, this.chosenKey);
  }

  private choose(state: ExploredState): void {
    this.attempt(async () => {
      // Those that are open stay so, whatever the reason was.
      const opened = this.picture.states.filter((each) => each.isOpen || each === state);
      const all = new Map<string, Way>();
      for (const way of [...this.exploration.opened, ...opened.map((each) => each.way)]) {
        all.set(way.join(), way);
      }
      this.chosenKey = keyOf(state);
      await this.explore({ ...this.exploration, opened: [...all.values()] });
    });
  }

  private stateAt(id: number): ExploredState {
    const state = this.picture.states[id];
    if (!state) {
      throw new Error("the picture has changed");
    }
    return state;
  }

  private describe(state: ExploredState | undefined, tree?: Child): void {
    if (!state) {
      return;
    }
    const moves = this.picture.moves.filter((move) => move.from === state.id);
    const name = this.nameOf(state);
    const buttons = moves.slice(0, mostMovesListed).map((move) => {
      const label = [
        arrow(actionText(move.action)),
        shortened(this.nameOf(this.stateAt(move.to)), 50),
      ];
      return button(label, this.derive.bind(this, move), { class: "code" });
    });
    fill(
      this.details,
      html("p", {}, name !== state.label && `State ${name} is `, html("code", {}, state.label)),
      state.stop && html("p", {}, stopWords[state.stop]),
      state.fault && problem(state.fault),
      buttons.length > 0 &&
        html("div", { class: "row" }, buttons, !tree && hint("Click a move for its derivation.")),
      tree,
    );
  }

  private derive(move: Move): void {
    this.attempt(async () => {
      const [from, to] = [this.stateAt(move.from), this.stateAt(move.to)];
      const asked = { ...this.exploration, from: from.way, action: move.action, to: to.way };
      const tree = await this.workshop.engine.ask(this.loaded.model, "why", asked);
      this.chosenKey = keyOf(from);
      this.describe(from, derivationTree(tree));
      await this.draw(move);
    });
  }

  private async save(format: "SVG" | "PNG" | "DOT" | "AUT"): Promise<void> {
    const name = /^\w+/.exec(this.exploration.process)?.[0] ?? "graph";
    const picture = this.graph.picture();
    if (!picture) {
      throw new Error("there is no graph to save");
    } else if (format === "SVG") {
      saveSvg(name, picture);
    } else if (format === "PNG") {
      await savePng(name, picture);
    } else {
      const asked = { ...this.exploration, format: format === "DOT" ? "dot" : "aut" } as const;
      const text = await this.workshop.engine.ask(this.loaded.model, "export", asked);
      download(`${name}.${asked.format}`, text);
    }
  }
}
