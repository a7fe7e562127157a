import type * as ES from "estree";

/** Builds plain nodes that all claim to come from one stretch of the source. */
export class Builder {
  constructor(private readonly range: [number, number]) {}

  node<T extends ES.Node>(node: T): T {
    return { ...node, range: this.range };
  }

  name(name: string): ES.Identifier {
    return this.node({ type: "Identifier", name });
  }

  literal(value: string | number): ES.Literal {
    return this.node({ type: "Literal", value });
  }

  member(object: ES.Expression, key: ES.Expression | ES.PrivateIdentifier): ES.MemberExpression {
    const computed = key.type !== "Identifier" && key.type !== "PrivateIdentifier";
    return this.node({ type: "MemberExpression", object, property: { ...key }, computed, optional: false });
  }

  ofThis(key: ES.Expression | ES.PrivateIdentifier): ES.MemberExpression {
    return this.member(this.node({ type: "ThisExpression" }), key);
  }

  call(callee: ES.Expression, ...args: ES.Expression[]): ES.CallExpression {
    return this.node({ type: "CallExpression", callee, arguments: args, optional: false });
  }

  statement(expression: ES.Expression): ES.Statement {
    return this.node({ type: "ExpressionStatement", expression });
  }

  assign(left: ES.MemberExpression, right: ES.Expression): ES.Statement {
    return this.statement(this.node({ type: "AssignmentExpression", operator: "=", left, right }));
  }

  constant(id: ES.Identifier, init: ES.Expression): ES.VariableDeclaration {
    const declarations = [this.node({ type: "VariableDeclarator", id, init })];
    return this.node({ type: "VariableDeclaration", kind: "const", declarations });
  }

  block(body: ES.Statement[]): ES.BlockStatement {
    return this.node({ type: "BlockStatement", body });
  }
}
