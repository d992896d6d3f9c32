// What the page says of its own.
import { Stopped, isMistake } from "../engine/engine";
import type { Stop, Verdict } from "../engine/protocol";
import { type Child, button, element, fill, html } from "./dom";

export const verdictSigns: Record<Verdict, string> = {
  holds: "✓",
  fails: "✗",
  unknown: "?",
  error: "!",
};

export const stopWords: Record<Stop, string> = {
  deadlock: "Deadlock: there is no move.",
  end: "A proper end: there is no move.",
  stuck: "No move leaves this class.",
  fault: "It runs into an error.",
};

export function badge(verdict: Verdict): HTMLElement {
  const sign = html("span", { "aria-hidden": "true" }, verdictSigns[verdict], " ");
  return html("span", { class: `badge ${verdict}` }, sign, html("span", {}, verdict));
}

export function hint(...children: Child[]): HTMLElement {
  return html("p", { class: "hint" }, children);
}

/** The library's words for a mistake, which point into a line. */
export function problem(text: string): HTMLElement {
  return html("pre", { class: "problem", role: "alert" }, text.trimEnd());
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function trouble(error: unknown): HTMLElement {
  return error instanceof Stopped
    ? hint("Stopped.")
    : isMistake(error)
      ? problem(messageOf(error))
      : html("p", { class: "doubt", role: "alert" }, `No result: ${messageOf(error)}.`);
}

/** A line across the page, which stays until it is closed or the next one comes. */
export function announce(...children: Child[]): void {
  const banner = element("banner");
  const close = (): void => {
    fill(banner);
  };
  fill(banner, html("span", {}, children), button("×", close, { "aria-label": "Close" }));
}
