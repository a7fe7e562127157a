import { msg, str } from "@lit/localize";
import { css, html, nothing, type TemplateResult } from "lit";
import { exercisesIn, progressOf, type Cell } from "../../notebook/index.ts";
import type { CellContext } from "../cell/index.ts";
import { icon } from "../styles/index.ts";
import "./exercise-tools.ts";

export interface Row {
  readonly key: string;
  readonly content: TemplateResult;
}

/** The cells, with a head and a foot round each exercise. All are siblings, so a cell that joins one keeps its editor. */
export function withFrames(context: CellContext, renderCell: (cell: Cell, index: number) => TemplateResult): Row[] {
  const { notebook } = context.session;
  const { cells } = notebook;
  const exercises = exercisesIn(notebook);
  const solved = exercises.filter(({ name }) => progressOf(notebook, name).solved);
  return cells.flatMap((cell, index) => {
    const rows = [{ key: cell.id, content: renderCell(cell, index) }];
    const exercise = exercises.find(({ name }) => name === cell.exercise);
    if (!exercise) return rows;
    const { name } = exercise;
    const title = msg(str`Exercise ${exercises.indexOf(exercise) + 1}`);
    if (cells[index - 1]?.exercise !== name) {
      const mark = html`<span class="solved">${icon("done")}${msg("Solved")}</span>`;
      const content = html`<div class="exercise-head">
        <strong>${title}</strong>${solved.includes(exercise) ? mark : nothing}
        <span class="tally">${msg(str`${solved.length} of ${exercises.length} solved`)}</span>
      </div>`;
      rows.unshift({ key: `head ${name}`, content });
    }
    if (cells[index + 1]?.exercise !== name) {
      const content = html`<kindling-exercise
        role="group"
        aria-label=${title}
        .context=${context}
        .exercise=${exercise}
      ></kindling-exercise>`;
      rows.push({ key: `foot ${name}`, content });
    }
    return rows;
  });
}

export const exerciseFrameStyles = css`
  .exercise-head,
  .in-exercise,
  kindling-exercise {
    margin-inline: -1px -11px;
    padding-inline-end: 10px;
    border: solid color-mix(in srgb, var(--callee) 30%, var(--border));
    border-width: 0 1px;
    background: color-mix(in srgb, var(--callee) 3%, var(--background));
  }

  .exercise-head {
    display: flex;
    flex-wrap: wrap;
    gap: 2px 12px;
    align-items: center;
    margin-top: 12px;
    padding-block: 10px 6px;
    padding-inline-start: var(--gutter);
    border-top-width: 1px;
    border-radius: 12px 12px 0 0;
    font-size: 0.875em;
  }

  .exercise-head .solved {
    display: inline-flex;
    gap: 4px;
    align-items: center;
    color: var(--success);
  }

  .exercise-head .tally {
    margin-inline-start: auto;
    color: var(--muted);
  }

  kindling-exercise {
    display: block;
    margin-bottom: 12px;
    padding-block: 4px 12px;
    padding-inline-start: var(--gutter);
    border-bottom-width: 1px;
    border-radius: 0 0 12px 12px;
  }

  @media print {
    .exercise-head,
    .in-exercise,
    kindling-exercise {
      margin-inline: 0;
    }
  }
`;
