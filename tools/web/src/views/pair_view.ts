import type { Survey } from "../engine/protocol";
import { Picker } from "../parts/picker";
import { type Topic, View } from "./view";

/** A view of two processes. */
export abstract class PairView extends View {
  protected readonly left = new Picker("Left process");
  protected readonly right = new Picker("Right process");

  protected offer(survey: Survey): void {
    this.left.offerProcesses(survey);
    this.right.offerProcesses(survey);
  }

  protected take({ left = "", right = "" }: Topic): void {
    this.left.value = left;
    this.right.value = right;
  }
}
