const MINUTE = 60;
const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;

const relative = new Intl.RelativeTimeFormat("en");

export function timeAgo(then: Date, now: Date): string {
  const seconds = (now.getTime() - then.getTime()) / 1000;
  if (seconds < MINUTE) {
    return "just now";
  }
  return seconds < 14 * DAY
    ? inUnits(-seconds, Math.trunc)
    : then.toLocaleDateString(undefined, { dateStyle: "medium" });
}

/** Such as "in 7 days". */
export function timeUntil(then: Date, now: Date): string {
  return inUnits(Math.max((then.getTime() - now.getTime()) / 1000, MINUTE), Math.round);
}

function inUnits(seconds: number, round: (count: number) => number): string {
  if (Math.abs(round(seconds / MINUTE)) < 60) {
    return relative.format(round(seconds / MINUTE), "minute");
  }
  if (Math.abs(round(seconds / HOUR)) < 24) {
    return relative.format(round(seconds / HOUR), "hour");
  }
  return relative.format(round(seconds / DAY), "day");
}
