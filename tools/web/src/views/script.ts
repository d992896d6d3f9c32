import { type Engine, Refusal } from "../engine/engine";
import type { Model, Script, Shown, Stepped } from "../engine/protocol";

/** Follows a script, and rejects it if the stepper did not take its last entry. */
export async function follow<What extends keyof Shown>(
  engine: Engine,
  model: Model,
  script: Script,
  show: What,
): Promise<Stepped<What>> {
  const stepped = await engine.step(model, script, show);
  const problems = stepped.told.at(-1)?.flatMap((each) => ("problem" in each ? each.problem : []));
  if (problems?.length) {
    throw new Refusal(problems.join("\n"), true);
  }
  return stepped;
}
