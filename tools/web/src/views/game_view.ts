import type { Game, Move, Play, Told } from "../engine/protocol";
import { GraphView } from "../graphs/graph_view";
import { type Graph, shortened } from "../graphs/shapes";
import { type Child, button, fill, form, html, option, submit } from "../parts/dom";
import { hint } from "../parts/notices";
import { actionText, arrow } from "../parts/terms";
import { PairView } from "./pair_view";
import { follow } from "./script";
import type { Topic, Workshop } from "./view";

const sideNames = ["left", "right"];
const mostPlaysListed = 200;
const mostStatesWithTerms = 8;

/** A state goes by a number where its term would crowd the graph. */
function nameOf(game: Game, side: number, id: number, label: string): string {
  const longest = (game.sides[side]?.states.length ?? 0) <= mostStatesWithTerms ? 28 : 8;
  return label.length <= longest ? label : String(id + 1);
}

function isSameMove(one: Move, other: Move): boolean {
  return one.from === other.from && one.action === other.action && one.to === other.to;
}

/** The bisimulation game, on the graphs of its two processes. */
export class GameView extends PairView {
  private readonly strength = html(
    "select",
    { "aria-label": "Relation" },
    option("strong", "Strong"),
    option("weak", "Weak"),
  );
  private readonly role = html(
    "select",
    { "aria-label": "Role" },
    option("attack", "I attack"),
    option("defend", "I defend"),
  );
  private readonly graphs: GraphView[];
  private readonly boards = html("div", { class: "boards" });
  private readonly panel = html("div", { class: "details" });
  private script: string[] = [];

  constructor(workshop: Workshop) {
    super(workshop);
    const restart = this.restart.bind(this);
    this.graphs = sideNames.map((side) => new GraphView(workshop.graphviz, `The ${side} process`));
    this.strength.addEventListener("change", restart);
    this.role.addEventListener("change", restart);
    this.element.classList.add("filled");
    fill(
      this.boards,
      this.graphs.map((graph) => graph.element),
    );
    const controls = [this.left.element, "vs", this.right.element, this.strength, this.role];
    fill(
      this.element,
      form(restart, controls, submit("New game")),
      this.alert,
      this.boards,
      this.panel,
    );
  }

  protected get hasWork(): boolean {
    return this.script.length > 1;
  }

  protected override take(topic: Topic): void {
    super.take(topic);
    this.strength.value = topic.relation === "strong" ? "strong" : "weak";
  }

  protected async start(): Promise<void> {
    const [left, right] = [this.left.value, this.right.value];
    this.script = [];
    for (const graph of this.graphs) {
      graph.clear();
    }
    fill(this.panel, (!left || !right) && hint("Name two processes."));
    if (left && right) {
      await this.goTo([`game ${this.strength.value} ${this.role.value} ${left} vs ${right}`]);
    }
  }

  private async goTo(script: string[]): Promise<void> {
    const { engine } = this.workshop;
    const { shown: game, told } = await follow(engine, this.loaded.model, { script }, "game");
    this.script = script;
    if (game) {
      this.tellOf(game, told, game.plays);
      await Promise.all(
        this.graphs.map((graph, side) =>
          graph.draw(this.graphOf(game, told, side), String(game.sides[side]?.at)),
        ),
      );
    }
  }

  private play(game: Game, play: Play): void {
    this.attempt(() => this.goTo([...this.script, String(game.plays.indexOf(play) + 1)]));
  }

  private graphOf(game: Game, told: Told[][], side: number): Graph {
    const { states = [], moves = [], at } = game.sides[side] ?? {};
    const ids = states.map((state) => state.id);
    const plays = game.plays.filter((play) => play.side === side);
    const attack = game.attack?.side === side ? game.attack : undefined;
    // Where several plays lead to one state, the list is cut down to them.
    const chooser = ([first, ...others]: Play[]): (() => void) | undefined =>
      first && others.length > 0
        ? this.tellOf.bind(this, game, told, [first, ...others])
        : first && this.play.bind(this, game, first);
    return {
      direction: "TB",
      nodes: states.map((state) => ({
        ...state,
        key: String(state.id),
        lines: [nameOf(game, side, state.id, state.label)],
        description: state.label,
        looks: [state.id === at && "current", state.id === attack?.to && "attacked"],
        choose: chooser(plays.filter((play) => play.to === state.id)),
      })),
      edges: moves.map((move) => ({
        from: ids.indexOf(move.from),
        to: ids.indexOf(move.to),
        label: actionText(move.action),
        isSilent: move.action === "tau",
        looks: [attack && isSameMove(attack, move) && "attacked"],
        choose: chooser(plays.filter((play) => isSameMove(play, move))),
      })),
    };
  }

  private playLabel(game: Game, { side, action, target, to }: Play): Child {
    const short = nameOf(game, side, to, target);
    const name = short === target ? target : `${short}: ${shortened(target, 60)}`;
    return [hint(sideNames[side]), arrow(actionText(action)), name];
  }

  private tellOf(game: Game, told: Told[][], plays: Play[]): void {
    const { attack } = game;
    const all = told.flat();
    const results = all.flatMap((each) => ("result" in each ? each.result : []));
    const notes = all.flatMap((each) => ("note" in each ? each.note : []));
    const takeBack = this.attempt.bind(this, () => this.goTo(this.script.slice(0, -1)));
    const task = attack
      ? [
          `The tool attacks on the ${sideNames[attack.side] ?? ""} with `,
          html("code", {}, actionText(attack.action)),
          ". Answer with the same action on the other side.",
        ]
      : "Attack with a move on either side. You win if the tool cannot answer it.";
    const choices = plays.slice(0, mostPlaysListed).map((play) => {
      return button(this.playLabel(game, play), this.play.bind(this, game, play), {
        class: "code",
      });
    });
    fill(
      this.panel,
      html(
        "div",
        { class: "guide", role: "status" },
        results.length > 0 ? results.map((line) => html("p", {}, line)) : html("p", {}, task),
      ),
      html(
        "div",
        { class: "row" },
        choices,
        button("Take back", takeBack, { disabled: !this.hasWork }),
      ),
      html(
        "ol",
        { class: "log", reversed: true },
        notes.reverse().map((note) => html("li", {}, note)),
      ),
    );
  }
}
