/** Passes that are switched on and off together. */
export interface Stage {
  /** How many executions of the graph it needs in this frame: 0 to be skipped, more than 1 to be drawn in bands. */
  readonly rounds: number;
  /** Whether the stages before it must have been submitted before it is selected. */
  readonly startsAfresh?: boolean;
  /** Switches it on for one of its rounds, or off. */
  select(round: number | undefined): void;
  /** Called once its last round has been submitted. It may return work that goes on in the background. */
  finish?(): Promise<void> | undefined;
}

/** A stage with nothing to prepare. */
export class Switch implements Stage {
  rounds = 1;
  readonly isActive = (): boolean => this.#active;
  #active = false;

  select(round: number | undefined): void {
    this.#active = round !== undefined;
  }
}

/** Runs stages in order, in as few executions as they allow: one, in all but the largest frames. */
export function runStages(stages: readonly Stage[], execute: () => void): (Promise<void> | undefined)[] {
  const selected: Stage[] = [];
  const submit = (): void => {
    if (selected.length > 0) execute();
    for (const stage of selected.splice(0)) stage.select(undefined);
  };
  const due = stages.filter(({ rounds }) => rounds > 0);
  try {
    for (const stage of due) {
      for (let round = 0; round < stage.rounds; round++) {
        if (round > 0 || stage.startsAfresh) submit();
        selected.push(stage);
        stage.select(round);
      }
    }
    submit();
  } finally {
    for (const stage of selected) stage.select(undefined);
  }
  return due.map((stage) => stage.finish?.());
}
