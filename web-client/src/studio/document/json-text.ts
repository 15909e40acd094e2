const LINE_WIDTH = 80;

/** An effect as text: indented by two spaces, with whatever fits on one line kept there, and nothing that is empty. */
export function effectText(effect: object): string {
  const isEmpty = (key: string, value: unknown) =>
    key !== "nodes" && typeof value === "object" && value && !Array.isArray(value) && Object.keys(value).length === 0;
  return `${pretty(JSON.parse(JSON.stringify(effect, (key, value) => (isEmpty(key, value) ? undefined : value))), "", 0)}\n`;
}

function pretty(value: unknown, indent: string, usedColumns: number): string {
  const line = oneLine(value);
  if (typeof value !== "object" || !value || usedColumns + line.length <= LINE_WIDTH) {
    return line;
  }
  const inner = `${indent}  `;
  const members = Object.entries(value).map(([key, member]) => {
    const lead = Array.isArray(value) ? inner : `${inner}${JSON.stringify(key)}: `;
    return lead + pretty(member, inner, lead.length);
  });
  const [open, close] = Array.isArray(value) ? "[]" : "{}";
  return `${open}\n${members.join(",\n")}\n${indent}${close}`;
}

function oneLine(value: unknown): string {
  if (Array.isArray(value)) {
    return `[${value.map(oneLine).join(", ")}]`;
  }
  const members = typeof value === "object" && value ? Object.entries(value) : [];
  return members.length > 0
    ? `{ ${members.map(([key, member]) => `${JSON.stringify(key)}: ${oneLine(member)}`).join(", ")} }`
    : JSON.stringify(value);
}
