/** An aggregate call, with its parts as SQL. */
export interface AggregateCall {
  readonly name: string;
  readonly args: readonly string[];
  readonly distinct: boolean;
  /** What follows the arguments inside the parentheses, and after them. */
  readonly order: string;
  readonly over: string;
}

const SKIP_NULLS = ["count", "sum", "avg", "min", "max", "bool_and", "bool_or"];

export function plainAggregateSql({ name, args, distinct, order, over }: AggregateCall, filter = ""): string {
  return `${name}(${distinct ? "DISTINCT " : ""}${args.join(", ")}${order})${filter}${over}`;
}

/**
 * The aggregate of the rows that meet `condition`. For each FILTER clause DuckDB allocates room for the arguments of
 * all the query's aggregates, so a few hundred of them exhaust memory. The common ones hide the other rows as nulls.
 */
export function filteredAggregateSql(call: AggregateCall, condition: string): string {
  const [value, ...others] = call.args;
  const masked = (name: string, item: string): string =>
    plainAggregateSql({ ...call, name, args: [`CASE WHEN ${condition} THEN ${item} END`] });
  // A DISTINCT aggregate can only be ordered by its very argument.
  const canMask = others.length === 0 && !(call.distinct && call.order);
  if (canMask && value !== undefined && !/^DISTINCT |^\*$| ORDER BY /.test(value)) {
    if (SKIP_NULLS.includes(call.name)) return masked(call.name, value);
    // In a list of its own, a value that is null differs from a row that is hidden.
    if (call.name === "list") return `nullif(flatten(${masked("list", `[${value}]`)}), [])`;
    if (call.name === "first") return `(${masked("any_value", `[${value}]`)})[1]`;
  }
  return plainAggregateSql(call, ` FILTER (${condition})`);
}
