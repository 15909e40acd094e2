const MINUTE = 60;
const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;

const relative = new Intl.RelativeTimeFormat("en");

export function timeAgo(then: Date, now: Date): string {
  const seconds = (now.getTime() - then.getTime()) / 1000;
  if (seconds < MINUTE) {
    return "just now";
  }
  if (seconds < HOUR) {
    return relative.format(-Math.floor(seconds / MINUTE), "minute");
  }
  if (seconds < DAY) {
    return relative.format(-Math.floor(seconds / HOUR), "hour");
  }
  if (seconds < 14 * DAY) {
    return relative.format(-Math.floor(seconds / DAY), "day");
  }
  return then.toLocaleDateString(undefined, { dateStyle: "medium" });
}
