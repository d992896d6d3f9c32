import type { Survey } from "../engine/protocol";
import { codeInput, fill, html, option } from "./dom";

/** A field that takes any text, with a list of what is likely. Both fire `input` and `change`. */
export class Picker {
  readonly element: HTMLElement;
  readonly input: HTMLInputElement;
  private readonly list: HTMLSelectElement;

  constructor(label: string) {
    this.input = codeInput(label, { placeholder: label.toLowerCase(), required: true });
    this.list = html("select", { "aria-label": `Choose: ${label.toLowerCase()}` });
    this.element = html("span", { class: "picker" }, this.input, this.list);
    this.list.addEventListener("input", () => {
      const chosen = this.list.value;
      this.input.value = chosen;
      if (chosen.endsWith("()")) {
        this.input.focus();
        this.input.setSelectionRange(chosen.length - 1, chosen.length - 1);
      }
    });
    this.input.addEventListener("input", () => {
      this.list.value = this.value;
    });
  }

  get value(): string {
    return this.input.value.trim();
  }

  set value(text: string) {
    this.input.value = this.list.value = text;
  }

  offer(choices: string[]): void {
    fill(
      this.list,
      choices.map((each) => option(each)),
    );
    this.list.value = this.value;
  }

  offerProcesses(survey: Survey): void {
    this.offer(survey.processes.map((each) => each.name + (each.hasParameters ? "()" : "")));
  }

  /** For a choice from the list that needs no more typing. */
  whenChosen(action: () => unknown): void {
    this.list.addEventListener("change", () => this.value.endsWith("()") || action());
  }
}
