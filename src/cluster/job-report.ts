/** What an action has done so far. Times are milliseconds since the job began. */
export interface JobReport {
  readonly id: number;
  readonly label: string;
  readonly finished: boolean;
  readonly elapsed: number;
  readonly stages: readonly StageReport[];
}

export interface StageReport {
  /** The names of the functions that the stage calls. */
  readonly label: string;
  /** The most tasks that the stage can have, if that is known. */
  readonly partitions?: number;
  readonly tasks: readonly TaskReport[];
}

export interface TaskReport {
  readonly partition: number;
  readonly executor: number;
  readonly attempt: number;
  readonly state: "running" | "done" | "failed";
  readonly start: number;
  readonly end: number;
  readonly rows: number;
  readonly bytes: number;
}
