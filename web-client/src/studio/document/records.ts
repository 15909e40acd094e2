// Users choose the keys of these records, so `constructor` and `__proto__` must be names like any other.

export type Table<Value> = Readonly<Record<string, Value>> | undefined;

export function own<Value>(table: Table<Value>, key: string): Value | undefined {
  return table && Object.hasOwn(table, key) ? table[key] : undefined;
}

export function entries<Value>(table: Table<Value>): [string, Value][] {
  return Object.entries(table ?? {});
}

export function keysOf(...tables: Table<unknown>[]): string[] {
  return [...new Set(tables.flatMap((table) => Object.keys(table ?? {})))];
}

/** A copy with the member set, or without it for null. */
export function withKey<Value>(table: Table<Value>, key: string, value: Value | null): Record<string, Value> {
  return value === null ? filterKeys(table, (other) => other !== key) : { ...table, [key]: value };
}

export function filterKeys<Value>(table: Table<Value>, keep: (key: string, value: Value) => boolean) {
  return Object.fromEntries(entries(table).filter(([key, value]) => keep(key, value)));
}

export function mapValues<Value, Result>(table: Table<Value>, change: (value: Value, key: string) => Result) {
  return Object.fromEntries(entries(table).map(([key, value]) => [key, change(value, key)]));
}

export function mapKeys<Value>(table: Table<Value>, change: (key: string) => string) {
  return Object.fromEntries(entries(table).map(([key, value]) => [change(key), value]));
}

/** Equal in content, whatever the order of keys. */
export function same(a: unknown, b: unknown): boolean {
  if (a === b) {
    return true;
  }
  if (typeof a !== "object" || typeof b !== "object" || !a || !b || Array.isArray(a) !== Array.isArray(b)) {
    return false;
  }
  const [left, right] = [a as Table<unknown>, b as Table<unknown>];
  const keys = Object.keys(a);
  return keys.length === Object.keys(b).length && keys.every((key) => same(own(left, key), own(right, key)));
}
