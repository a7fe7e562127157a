import type { Expr } from "../../expr.ts";
import type { Statement } from "../statement.ts";
import { expression, value } from "./expressions.ts";
import { parseError } from "./lexer.ts";
import { namedExpression, qualifiedName } from "./names.ts";
import { type Parameters, Parser } from "./parser.ts";
import { query } from "./queries.ts";
import { command } from "./statements.ts";

export type { Parameters };

function parseWhole<T>(text: string, rule: (parser: Parser) => T, parameters?: Parameters): T {
  const parser = new Parser(text, { expression, value, query }, parameters);
  if (parser.peek().kind === "end") {
    throw parseError("PARSE_EMPTY_STATEMENT", "Syntax error, unexpected empty statement.");
  }
  const result = rule(parser);
  while (parser.accept(";"));
  if (parser.peek().kind !== "end") throw parser.syntaxError();
  return result;
}

export function parseStatement(text: string, parameters?: Parameters): Statement {
  return parseWhole(text, (parser) => parser.placed(command), parameters);
}

/** The statements of a cell, which semicolons separate. There may be none. */
export function parseStatements(text: string): Statement[] {
  const parser = new Parser(text, { expression, value, query });
  const statements: Statement[] = [];
  while (parser.peek().kind !== "end") {
    if (parser.accept(";")) continue;
    statements.push(parser.placed(command));
    if (!parser.atStatementEnd()) throw parser.syntaxError();
  }
  return statements;
}

/** An expression, which may have an alias. */
export function parseExpression(text: string): Expr {
  return parseWhole(text, namedExpression);
}

export function parseTableName(text: string): string[] {
  return parseWhole(text, qualifiedName);
}
