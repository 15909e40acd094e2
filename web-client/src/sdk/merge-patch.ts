/** Applies a JSON merge patch (RFC 7396). The target is not changed, and untouched parts keep their identity. */
export function mergePatch(target: unknown, patch: unknown): unknown {
  if (!isObject(patch)) {
    return patch;
  }
  // A map, because users choose the keys, and assigning to `__proto__` would not make a member.
  const members = new Map(isObject(target) ? Object.entries(target) : []);
  for (const [key, value] of Object.entries(patch)) {
    if (value === null) {
      members.delete(key);
    } else {
      members.set(key, mergePatch(members.get(key), value));
    }
  }
  return Object.fromEntries(members);
}

/** Takes the member at the path to stand before another, or last. Untouched parts keep their identity. */
export function moveKey(target: unknown, [key, ...deeper]: readonly string[], before: string | undefined): unknown {
  if (!isObject(target) || key === undefined) {
    return target;
  }
  const members = Object.entries(target);
  if (deeper.length > 0) {
    return Object.fromEntries(members.map(([name, it]) => [name, name === key ? moveKey(it, deeper, before) : it]));
  }
  const others = members.filter(([name]) => name !== key);
  const place = others.findIndex(([name]) => name === before);
  const moved = members.filter(([name]) => name === key);
  return Object.fromEntries(others.toSpliced(place < 0 ? others.length : place, 0, ...moved));
}

function isObject(value: unknown): value is object {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
