// Runs Graphviz, which can take long.
import { instance } from "@viz-js/viz";

import type { Drawing, Drawn } from "./graphviz";

const viz = instance();

onmessage = ({ data: { dot, format, engine } }: MessageEvent<Drawing>): void => {
  const reply = (drawn: Drawn): void => {
    postMessage(drawn);
  };
  viz
    .then((loaded) => {
      reply({ text: loaded.renderString(dot, { format, engine }) });
    })
    .catch((error: unknown) => {
      reply({ failure: String(error) });
    });
};
