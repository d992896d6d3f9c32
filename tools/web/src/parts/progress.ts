import type { Stoppable } from "../engine/engine";
import { button, counted, fill, html } from "./dom";

const millisecondsATick = 200;

/** Shows the work that takes more than a moment, with a button that stops it. */
export function showProgress(bar: HTMLElement, workers: Stoppable[], stop: () => void): void {
  const words = html("span");
  let since: number | undefined;
  fill(bar, html("span", { class: "spinner" }), words, button("Stop", stop, { class: "stop" }));
  setInterval(() => {
    const busy = workers.filter((each) => each.isBusy);
    bar.hidden = busy.length === 0 || since === undefined;
    since = busy.length === 0 ? undefined : (since ?? performance.now());
    if (since !== undefined) {
      const states = Math.max(...busy.map((each) => each.states ?? 0));
      const seconds = ((performance.now() - since) / 1000).toFixed(0);
      words.textContent = `Working: ${states > 0 ? `${counted(states, "state")}, ` : ""}${seconds} s`;
    }
  }, millisecondsATick);
}
