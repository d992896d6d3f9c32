// A graph as SVG. Its attributes give the light colours, so that it can be saved as it is, and the
// style sheet overrides them in the page.
import { svg } from "../parts/dom";
import type { Layout, Outline, Point, Size } from "./layout";

export interface GraphNode {
  /** The same from one drawing to the next. */
  key: string;
  lines: string[];
  /** For a tooltip and a screen reader. */
  description: string;
  /** Classes of the style sheet. */
  looks?: (string | false | undefined)[];
  colour?: number;
  isInitial?: boolean;
  hasMore?: boolean;
  isStuck?: boolean;
  choose?: () => unknown;
}

export interface GraphEdge {
  from: number;
  to: number;
  label?: string;
  isSilent?: boolean;
  looks?: (string | false | undefined)[];
  choose?: () => unknown;
}

export interface Graph {
  nodes: GraphNode[];
  edges: GraphEdge[];
  direction: Outline["direction"];
}

const ink = "#27313d";
const faint = "#6b7684";
const fontSize = 13;
const letterWidth = 0.61 * fontSize;
const lineHeight = 16;
const smallestNode = 30;
const longestLabel = 40;

export function shortened(text: string, most: number): string {
  const letters = Array.from(text);
  return letters.length > most ? `${letters.slice(0, most - 1).join("")}…` : text;
}

/** Broken at blanks where it can be, into a few short lines. */
export function linesOf(text: string): string[] {
  return shortened(text, 120).match(/\S.{0,27}(?=\s|$)|\S.{0,27}/gu) ?? [];
}

/** XML has no way to write these. */
function legible(text: string): string {
  return text.replace(/(?!\n)[\p{Cc}\uFFFE\uFFFF]/gu, "\uFFFD");
}

function sizeOf(lines: string[]): Size {
  const letters = Math.max(0, ...lines.map((line) => line.length));
  return { width: letters * letterWidth, height: lines.length * lineHeight };
}

function boxOf({ lines }: GraphNode): Size {
  const { width, height } = sizeOf(lines);
  return { width: Math.max(width + 14, smallestNode), height: height + smallestNode - lineHeight };
}

function labelBoxOf(labels: string[]): Size {
  const { width, height } = sizeOf(labels.map((label) => shortened(label, longestLabel)));
  return { width: width + 8, height: height + 2 };
}

/** Edges that share a line, with their labels one above another. */
export function bundlesOf({ edges }: Graph): GraphEdge[][] {
  const bundles = new Map<string, GraphEdge[]>();
  for (const edge of edges) {
    const key = [edge.from, edge.to, edge.from !== edge.to && edge.isSilent].join();
    bundles.set(key, [...(bundles.get(key) ?? []), edge]);
  }
  return [...bundles.values()];
}

export function outlineOf(graph: Graph): Outline {
  return {
    nodes: graph.nodes.map(boxOf),
    edges: bundlesOf(graph).map((bundle) => {
      const labels = bundle.flatMap((edge) => edge.label ?? []);
      const { from = 0, to = 0 } = bundle[0] ?? {};
      return { from, to, label: labels.length > 0 ? labelBoxOf(labels) : undefined };
    }),
    direction: graph.direction,
  };
}

function pair({ x, y }: Point): string {
  return `${x.toFixed(1)},${y.toFixed(1)}`;
}

function arrowhead(base: Point, tip: Point): SVGElement {
  const wing = (side: number): Point => ({
    x: base.x + 0.42 * side * (tip.y - base.y),
    y: base.y - 0.42 * side * (tip.x - base.x),
  });
  return svg("polygon", { points: [tip, wing(1), wing(-1)].map(pair).join(" "), fill: faint });
}

function textAt({ x, y }: Point, lines: string[]): SVGElement[] {
  return lines.map((line, index) =>
    svg(
      "text",
      { x, y: y + (index - (lines.length - 1) / 2) * lineHeight + 0.35 * fontSize, fill: ink },
      legible(line),
    ),
  );
}

function rectangle({ x, y }: Point, { width, height }: Size): Record<string, number> {
  return { x: x - width / 2, y: y - height / 2, width, height };
}

function classesOf(kind: string, { looks = [], choose }: GraphNode | GraphEdge): string {
  return [kind, ...looks, choose && "choosable"].filter(Boolean).join(" ");
}

/** Its label stands so many lines below the middle of the place for labels. */
export function edgeShape(
  edge: GraphEdge,
  place: Layout["edges"][number],
  lines: number,
): SVGGElement {
  const at = place.label && { x: place.label.x, y: place.label.y + lines * lineHeight };
  const [start, ...rest] = place.spline.map(pair);
  const d = start === undefined ? "" : `M${start}C${rest.join(" ")}`;
  const end = place.spline.at(-1);
  const unseen = { fill: "none", "pointer-events": "all" };
  return svg(
    "g",
    { class: classesOf("edge", edge) },
    svg("path", { d, fill: "none", "stroke-width": 10, "pointer-events": "stroke" }),
    svg("path", {
      class: "line",
      d,
      fill: "none",
      stroke: faint,
      "stroke-width": 1.2,
      "stroke-dasharray": edge.isSilent === true && "5 3",
    }),
    end && place.tip && arrowhead(end, place.tip),
    edge.label !== undefined &&
      at && [
        svg("title", {}, legible(edge.label)),
        svg("rect", { ...rectangle(at, labelBoxOf([edge.label])), ...unseen }),
        textAt(at, [shortened(edge.label, longestLabel)]),
      ],
  );
}

/** Hues that are far from all before them. */
function hueOf(colour: number): number {
  return Math.round((205 + colour * 137.5) % 360);
}

function lettersOf(colour: number): string {
  const last = String.fromCharCode("A".charCodeAt(0) + (colour % 26));
  return colour < 26 ? last : lettersOf(Math.floor(colour / 26) - 1) + last;
}

export function nodeShape(node: GraphNode, at: Point): SVGGElement {
  const box = boxOf(node);
  const hue = node.colour === undefined ? undefined : String(hueOf(node.colour));
  const corner = { x: at.x + box.width / 2 - 3, y: at.y - box.height / 2 + 2 };
  const rim = { x: at.x - box.width / 2, y: at.y };
  const shape = svg(
    "g",
    {
      class: classesOf(hue === undefined ? "node" : "node coloured", node),
      role: "button",
      tabindex: -1,
      "aria-label": legible(node.description),
    },
    svg("title", {}, legible(node.description)),
    svg("rect", {
      ...rectangle(at, box),
      rx: node.lines.length > 1 ? 10 : smallestNode / 2,
      fill: hue === undefined ? "#eef3f9" : `hsl(${hue}, 70%, 84%)`,
      stroke: node.isStuck ? "#b42318" : ink,
      "stroke-width": node.isStuck ? 2.4 : 1.2,
      class: node.isStuck ? "stuck" : undefined,
    }),
    textAt(at, node.lines),
    // Many hues are hard to tell apart, so a class has a letter too.
    node.colour !== undefined &&
      svg(
        "text",
        { x: rim.x - 2, y: corner.y, "font-size": 10, fill: ink },
        lettersOf(node.colour),
      ),
    node.isInitial === true && arrowhead({ x: rim.x - 12, y: rim.y }, rim),
    node.hasMore === true && [
      svg("circle", { cx: corner.x, cy: corner.y, r: 7, fill: "#1f62c4" }),
      svg("path", { d: `M${pair(corner)}m-4,0h8m-4,-4v8`, stroke: "white", "stroke-width": 1.6 }),
    ],
  );
  shape.style.setProperty("--hue", hue ?? null);
  return shape;
}

export function graphGroup(shapes: SVGElement[]): SVGGElement {
  const font = "'DejaVu Sans Mono', Menlo, Consolas, monospace";
  return svg("g", { "font-family": font, "font-size": fontSize, "text-anchor": "middle" }, shapes);
}
