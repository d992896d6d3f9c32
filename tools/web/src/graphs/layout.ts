// Where the parts of a graph go. Graphviz is told their sizes, and none of their text.
import type { Graphviz } from "./graphviz";

export interface Point {
  x: number;
  y: number;
}

export interface Size {
  width: number;
  height: number;
}

export interface Outline {
  nodes: Size[];
  edges: { from: number; to: number; label?: Size }[];
  direction: "LR" | "TB";
}

export interface Layout extends Size {
  nodes: Point[];
  /** A cubic spline, and the tip of the arrow that follows it. */
  edges: { spline: Point[]; tip?: Point; label?: Point }[];
}

interface Output {
  bb: string;
  objects?: { name: string; pos: string }[];
  edges?: { id: string; pos?: string; lp?: string }[];
}

const pointsAnInch = 72;
/** Past this many edges, speed counts for more than beauty. */
const manyEdges = 150;

function dotOf({ nodes, edges, direction }: Outline): string {
  const inches = (points: number): string => (points / pointsAnInch).toFixed(3);
  const room = ({ width, height }: Size): string =>
    `<<table border="0" fixedsize="true" width="${width.toFixed(0)}" height="${height.toFixed(0)}">` +
    "<tr><td></td></tr></table>>";
  const haste = edges.length > manyEdges ? ", nslimit=1, nslimit1=1, mclimit=0.2" : "";
  return [
    `digraph { graph [rankdir=${direction}, nodesep=0.3, ranksep=0.32${haste}];`,
    'node [shape=box, style=rounded, fixedsize=true, label=""]; edge [arrowsize=0.8];',
    ...nodes.map(
      ({ width, height }, index) =>
        `${String(index)} [width=${inches(width)}, height=${inches(height)}` +
        `${width === height ? ", shape=circle" : ""}];`,
    ),
    ...edges.map(
      ({ from, to, label }, index) =>
        `${String(from)} -> ${String(to)} [id=${String(index)}` +
        `${label ? `, label=${room(label)}` : ""}];`,
    ),
    "}",
  ].join("\n");
}

export async function layOut(graphviz: Graphviz, outline: Outline): Promise<Layout> {
  const text = await graphviz.draw({ dot: dotOf(outline), format: "json0", engine: "dot" });
  const output = JSON.parse(text) as Output;
  const [, , width = 0, height = 0] = output.bb.split(",").map(Number);
  const pointOf = (pair: string): Point => {
    const [x = 0, y = 0] = pair.split(",").slice(-2).map(Number);
    return { x, y: height - y };
  };
  const layout: Layout = { width, height, nodes: [], edges: [] };
  for (const { name, pos } of output.objects ?? []) {
    layout.nodes[Number(name)] = pointOf(pos);
  }
  for (const { id, pos = "", lp } of output.edges ?? []) {
    const [tip, ...spline] = pos.split(" ").map(pointOf);
    layout.edges[Number(id)] = { spline, tip, label: lp === undefined ? lp : pointOf(lp) };
  }
  return layout;
}
