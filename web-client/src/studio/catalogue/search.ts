/** The items that match every word of the query, best first. With no query, all of them in their order. */
export function search<Item extends { title: string; group: string; summary: string }>(
  items: readonly Item[],
  query: string,
): Item[] {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  if (words.length === 0) {
    return [...items];
  }
  return items
    .map((item) => ({ item, rank: rankOf(item, words) }))
    .filter(({ rank }) => Number.isFinite(rank))
    .sort((a, b) => a.rank - b.rank || a.item.title.length - b.item.title.length)
    .map(({ item }) => item);
}

function rankOf(item: { title: string; group: string; summary: string }, words: string[]): number {
  const title = item.title.toLowerCase();
  const packed = title.replaceAll(" ", "");
  const about = `${item.group} ${item.summary}`.toLowerCase();
  const ranks = words.map((word) =>
    [packed.startsWith(word), title.includes(` ${word}`), packed.includes(word), about.includes(word)].indexOf(true),
  );
  if (packed === words.join("")) {
    return -1;
  }
  return ranks.includes(-1) ? Number.POSITIVE_INFINITY : ranks.reduce((sum, rank) => sum + rank * rank, 0);
}
