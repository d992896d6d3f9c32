import { button, fill, html, svg } from "../parts/dom";
import type { Graphviz } from "./graphviz";
import { type Layout, type Point, layOut } from "./layout";
import { type Graph, bundlesOf, edgeShape, graphGroup, nodeShape, outlineOf } from "./shapes";
import { Viewport, margin } from "./viewport";

const headings: Record<string, Point | undefined> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};
const zoomStep = 1.3;

interface Placed {
  key: string;
  at: Point;
  shape: SVGGElement;
}

/** A graph that can be moved, zoomed and clicked. To the Tab key, all its nodes are one stop. */
export class GraphView {
  readonly element: HTMLElement;
  private readonly content = svg("g");
  private readonly viewport: Viewport;
  private placed: Placed[] = [];
  private laidOut: { outline: string; layout: Layout } | undefined;
  private drawings = 0;

  constructor(
    private readonly graphviz: Graphviz,
    label: string,
  ) {
    const frame = svg("svg", { role: "group", "aria-label": label }, this.content);
    const viewport = (this.viewport = new Viewport(frame, this.content));
    const zooms = [
      ["+", "Zoom in", viewport.zoom.bind(viewport, zoomStep)],
      ["-", "Zoom out", viewport.zoom.bind(viewport, 1 / zoomStep)],
      ["0", "Fit", viewport.fit.bind(viewport)],
    ] as const;
    const buttons = zooms.map(([key, words, action]) =>
      button({ "+": "+", "-": "−", "0": "Fit" }[key], action, { "aria-label": words }),
    );
    this.element = html("div", { class: "graph" }, frame, html("div", { class: "zoom" }, buttons));
    frame.addEventListener("keydown", (event) => {
      const heading = headings[event.key];
      if (heading) {
        event.preventDefault();
        this.turnTo(heading);
      } else if (!event.ctrlKey && !event.metaKey) {
        zooms.find(([key]) => key === event.key)?.[2]();
      }
    });
  }

  clear(): void {
    ++this.drawings;
    this.placed = [];
    this.laidOut = undefined;
    fill(this.content);
  }

  /** The node with the key `focus` is kept in sight. */
  async draw(graph: Graph, focus?: string): Promise<void> {
    const drawing = ++this.drawings;
    const wanted = outlineOf(graph);
    const outline = JSON.stringify(wanted);
    const layout =
      outline === this.laidOut?.outline ? this.laidOut.layout : await layOut(this.graphviz, wanted);
    if (drawing !== this.drawings) {
      return;
    }
    const isNew = layout !== this.laidOut?.layout;
    const before = this.placed.find(({ key }) => key === focus);
    const hadFocus = this.content.contains(document.activeElement);
    this.laidOut = { outline, layout };
    this.content.replaceChildren(graphGroup(this.shapesOf(graph, layout)));
    const now = this.placed.find(({ key }) => key === focus) ?? this.placed[0];
    if (now) {
      if (isNew) {
        this.viewport.show(layout, now.at, before?.at);
      }
      this.rest(now, hadFocus);
    }
  }

  /** All of it, as a picture of its own. */
  picture(): SVGSVGElement | undefined {
    if (!this.laidOut) {
      return undefined;
    }
    const width = Math.ceil(this.laidOut.layout.width + 2 * margin);
    const height = Math.ceil(this.laidOut.layout.height + 2 * margin);
    return svg(
      "svg",
      { width, height, viewBox: [-margin, -margin, width, height].join(" ") },
      svg("rect", { x: -margin, y: -margin, width, height, fill: "white" }),
      this.content.firstChild?.cloneNode(true),
    );
  }

  private shapesOf(graph: Graph, layout: Layout): SVGElement[] {
    const lines = bundlesOf(graph).flatMap((bundle, index) =>
      bundle.map((edge, row) => {
        const place = layout.edges[index] ?? { spline: [] };
        const shape = edgeShape(edge, place, row - (bundle.length - 1) / 2);
        shape.addEventListener("click", () => edge.choose?.());
        return shape;
      }),
    );
    // One that stands out is drawn over those that share its line.
    lines.sort((one, other) => one.classList.length - other.classList.length);
    this.placed = graph.nodes.map((node, index) => {
      const at = layout.nodes[index] ?? { x: 0, y: 0 };
      const shape = nodeShape(node, at);
      shape.addEventListener("click", () => node.choose?.());
      shape.addEventListener("keydown", (event) => {
        if (event.key === "Enter" || event.key === " ") {
          event.preventDefault();
          node.choose?.();
        }
      });
      return { key: node.key, at, shape };
    });
    return [...lines, ...this.placed.map(({ shape }) => shape)];
  }

  /** Makes it the node that Tab comes to. */
  private rest(node: Placed, takesFocus: boolean): void {
    for (const { shape } of this.placed) {
      shape.tabIndex = shape === node.shape ? 0 : -1;
    }
    this.viewport.reveal(node.at);
    if (takesFocus) {
      node.shape.focus({ preventScroll: true });
    }
  }

  /** Goes to the nearest node that way. */
  private turnTo(heading: Point): void {
    const from = this.placed.find(({ shape }) => shape === document.activeElement)?.at;
    if (!from) {
      return;
    }
    const costOf = ({ at }: Placed): number => {
      const [x, y] = [at.x - from.x, at.y - from.y];
      const ahead = x * heading.x + y * heading.y;
      return ahead > 1 ? ahead + 2 * Math.abs(x * heading.y + y * heading.x) : Infinity;
    };
    const nearest = this.placed.reduce((best, each) => (costOf(each) < costOf(best) ? each : best));
    if (costOf(nearest) < Infinity) {
      this.rest(nearest, true);
    }
  }
}
