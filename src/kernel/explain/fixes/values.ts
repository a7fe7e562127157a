import type * as ES from "estree";
import type { Refusal } from "../../../closure/index.ts";
import { isFunction, type ClassSite, type Outline } from "../../../compiler/index.ts";
import { cellOf, resolve, type Draft } from "./draft.ts";
import { asCaptureCall, captureCalls, endOf, lastName, startOf, type ParsedCell } from "./syntax.ts";

/** The statics, and the one variable, whose methods give objects that stay on the driver. */
const DRIVER_NAMES = new Set(["spark", "SparkSession", "F", "col", "lit", "expr", "Window", "Promise"]);
const DATA_MEMBERS = new Set(
  "collect count first head take tail isEmpty corr cov approxQuantile columns dtypes length".split(" "),
);

/** A point in a cell's run: everything before `offset` has happened. */
export interface Moment {
  readonly draft: Draft;
  readonly cell: ParsedCell;
  readonly offset: number;
}

/** Whether a variable could be serialized: by its real value if the run reached it, or else by how it is written. */
export function variableTravels(name: string, moment: Moment): boolean {
  const obstacles = moment.draft.evidence.obstaclesOf(name);
  const writes = writesOf(name, moment.cell);
  const done = writes.filter(({ node }) => endOf(node) <= moment.offset);
  if (writes.length > 0 && done.length === 0) return true;
  if (obstacles && !obstacles.every((obstacle) => isCleared(obstacle, moment.draft))) return false;
  const hasRun = ({ node }: Write): boolean => obstacles !== undefined && node.type === "VariableDeclarator";
  return done.every(
    (write) =>
      hasRun(write) || !write.value || expressionTravels(write.value, { ...moment, offset: startOf(write.node) }),
  );
}

export function expressionTravels(node: ES.Node, moment: Moment): boolean {
  const travels = (part: ES.Node | null): boolean => !part || expressionTravels(part, moment);
  switch (node.type) {
    case "Identifier":
      return !DRIVER_NAMES.has(node.name) && !makesUdf(node.name, moment.cell) && variableTravels(node.name, moment);
    case "ArrayExpression":
      return node.elements.every(travels);
    case "ObjectExpression":
      return node.properties.every((property) => travels(property.type === "Property" ? property.value : property));
    case "AwaitExpression":
    case "SpreadElement":
      return travels(node.argument);
    case "ConditionalExpression":
      return travels(node.consequent) && travels(node.alternate);
    case "MemberExpression":
      return DATA_MEMBERS.has(lastName(node) ?? "") || travels(node.object);
    case "NewExpression":
      return classNamed(lastName(node.callee) ?? "", moment.draft)?.serializable !== false && travels(node.callee);
    case "CallExpression":
      return asCaptureCall(node) ? asCaptureCall(node)?.kind === "broadcast" : travels(node.callee);
    default:
      return !isFunction(node);
  }
}

/** Whether the draft has marked the class that was refused, or left out a member on the way to it. */
export function isCleared({ problem, path }: Refusal, draft: Draft): boolean {
  const isSkipped = path.some(({ kind, name, location }) => {
    const classes = kind === "member" ? classesOf(cellOf(draft, location?.submission)) : [];
    return classes.some(({ fields }) => fields.some((field) => field.nonSerialized && field.name === name));
  });
  if (isSkipped) return true;
  if (problem.kind !== "unmarked" || problem.what !== "class") return false;
  return classesOf(cellOf(draft, problem.location?.submission)).some(
    ({ name, serializable }) => serializable && name === problem.name,
  );
}

export function classesOf(cell: Outline | undefined): ClassSite[] {
  return cell?.sites.filter((site) => site.kind === "class") ?? [];
}

function classNamed(name: string, draft: Draft): ClassSite | undefined {
  return classesOf(cellOf(draft, resolve(draft.cells, name)?.submission)).find((site) => site.name === name);
}

function makesUdf(name: string, cell: ParsedCell): boolean {
  const span = cell.sites.find((site) => site.kind === "function" && site.name === name)?.span;
  return (
    span !== undefined &&
    captureCalls(cell).some(
      ({ kind, node }) => kind !== "broadcast" && startOf(node) > span.start && endOf(node) <= span.end,
    )
  );
}

interface Write {
  readonly node: ES.Node;
  readonly value?: ES.Node | null;
}

function writesOf(name: string, cell: ParsedCell): Write[] {
  const isName = (node: ES.Node): boolean => node.type === "Identifier" && node.name === name;
  return [...cell.parents.keys()].flatMap((node): Write[] => {
    if (node.type === "VariableDeclarator" && isName(node.id)) return [{ node, value: node.init }];
    return node.type === "AssignmentExpression" && isName(node.left) ? [{ node, value: node.right }] : [];
  });
}
