// Sequence charts and scenarios, and saving any picture.
import { button, download, fill, html } from "../parts/dom";
import { trouble } from "../parts/notices";
import type { Graphviz } from "./graphviz";

/** Browsers refuse a larger canvas. */
const longestSide = 8192;

function svgText(picture: SVGSVGElement): string {
  return new XMLSerializer().serializeToString(picture);
}

export function saveSvg(name: string, picture: SVGSVGElement): void {
  download(`${name}.svg`, svgText(picture));
}

export async function savePng(name: string, picture: SVGSVGElement): Promise<void> {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svgText(picture))}`;
  await image.decode();
  const scale = Math.min(2, longestSide / Math.max(image.width, image.height));
  const canvas = new OffscreenCanvas(image.width * scale, image.height * scale);
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  download(`${name}.png`, await canvas.convertToBlob());
}

async function chartIn(dot: string, graphviz: Graphviz): Promise<SVGSVGElement> {
  const text = await graphviz.draw({ dot, format: "svg", engine: "nop2" });
  const picture = new DOMParser().parseFromString(text, "image/svg+xml").documentElement;
  if (!(picture instanceof SVGSVGElement) || picture.querySelector("parsererror")) {
    throw new Error("the chart could not be drawn");
  }
  // The names that Graphviz gives would show as tooltips, and clash with the page's own.
  for (const title of picture.querySelectorAll("title")) {
    title.remove();
  }
  for (const group of picture.querySelectorAll("g")) {
    group.removeAttribute("id");
    group.removeAttribute("class");
  }
  return picture;
}

/** It is empty until the chart is drawn. */
export function chart(dot: string, graphviz: Graphviz): HTMLElement {
  const figure = html("figure", { class: "chart" });
  chartIn(dot, graphviz).then(
    (picture) => {
      const sheet = {
        class: "sheet",
        tabindex: 0,
        role: "group",
        "aria-label": "Chart of the run",
      };
      const shown = picture.cloneNode(true) as SVGSVGElement;
      shown.style.minWidth = `${String(0.62 * picture.width.baseVal.value)}px`;
      fill(
        figure,
        html("div", sheet, shown),
        html(
          "figcaption",
          {},
          "Save as",
          button("SVG", saveSvg.bind(null, "run", picture)),
          button("PNG", () => savePng("run", picture)),
        ),
      );
    },
    (error: unknown) => {
      fill(figure, trouble(error));
    },
  );
  return figure;
}
