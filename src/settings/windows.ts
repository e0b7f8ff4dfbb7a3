// Freeze windows. They are read on the wall clock of their time zone, so they keep their hours across daylight saving.

export interface FreezeWindow {
  from: string;
  to: string;
  /** An IANA name. UTC when absent. */
  zone?: string;
}

const MINUTE = 60_000;
const DAY = 24 * 60 * MINUTE;
const PERIODS = { daily: DAY, weekly: 7 * DAY, dated: Infinity };
/** In the order in which they follow 1 January 1970. */
const DAYS = ['thursday', 'friday', 'saturday', 'sunday', 'monday', 'tuesday', 'wednesday'];

/** `at` is in milliseconds on a wall clock: since its period began, or for a date since 1970. */
interface Moment {
  kind: keyof typeof PERIODS;
  at: number;
}

export function isZone(zone: string): boolean {
  try {
    return Boolean(clockOf(zone));
  } catch {
    return false;
  }
}

const clockOf = (timeZone: string): Intl.DateTimeFormat =>
  new Intl.DateTimeFormat('en', { timeZone, timeZoneName: 'longOffset' });

/** What the clocks of a zone show at an instant, counted as if that were UTC. */
function wallClock(instant: number, zone = 'UTC'): number {
  const [, sign, hours = 0, minutes = 0] = /GMT(?:([+-])(\d+):(\d+))?/.exec(clockOf(zone).format(instant)) ?? [];
  return instant + (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) * MINUTE;
}

/** Undefined for text that is no time. A date without a time covers its whole day, also as the `end`. */
export function parseMoment(
  text: string,
  { end = false, zone }: { end?: boolean; zone?: string } = {},
): Moment | undefined {
  const timeOfDay = (hours = '0', minutes = '0', seconds = '0'): number =>
    Number(minutes) > 59 || Number(seconds) > 59 || Number(hours) * 60 + Number(minutes) > 24 * 60
      ? NaN
      : ((Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds)) * 1000;
  const valid = (moment: Moment): Moment | undefined => (Number.isNaN(moment.at) ? undefined : moment);

  const [repeating, name, hours, minutes] = /^(?:([a-z]{3,9}) +)?(\d\d?):(\d\d)$/i.exec(text.trim()) ?? [];
  if (repeating && !name) return valid({ kind: 'daily', at: timeOfDay(hours, minutes) % DAY });
  if (name) {
    const day = DAYS.findIndex((full) => full.startsWith(name.toLowerCase()));
    return day < 0
      ? undefined
      : valid({ kind: 'weekly', at: (day * DAY + timeOfDay(hours, minutes)) % PERIODS.weekly });
  }
  const [, date, hour, minute, second, offset] =
    /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d)(?:\.\d+)?)?(Z|[+-]\d\d:\d\d)?)?$/.exec(text.trim()) ?? [];
  const midnight = Date.parse(`${date}T00:00:00Z`);
  if (Number.isNaN(midnight) || !new Date(midnight).toISOString().startsWith(date ?? '')) return undefined;
  const time = hour === undefined && end ? DAY : timeOfDay(hour, minute, second);
  const instant = Date.parse(`${date}T00:00:00${offset ?? 'Z'}`) + time;
  return valid({ kind: 'dated', at: offset && !Number.isNaN(instant) ? wallClock(instant, zone) : instant });
}

/** How long the window still lasts on the wall clock. 0 when it does not cover the instant. */
function remaining({ from, to, zone }: FreezeWindow, instant: number): number {
  const [start, end] = [parseMoment(from, { zone }), parseMoment(to, { end: true, zone })];
  if (!start || !end) return 0;
  const now = wallClock(instant, zone);
  if (start.kind === 'dated') return now >= start.at ? Math.max(end.at - now, 0) : 0;
  const period = PERIODS[start.kind];
  const since = (time: number): number => (((time - start.at) % period) + period) % period;
  return Math.max(since(end.at) - since(now), 0);
}

/** The instant at which no window covers the time any more. Undefined when none covers `now`. */
export function frozenUntil(windows: FreezeWindow[], now: number): number | undefined {
  let at = now;
  // Windows that cover the whole week between them never end, so the search does.
  for (let step = 0; step < 2000; step++) {
    const left = Math.max(0, ...windows.map((window) => remaining(window, at)));
    if (left === 0) break;
    // The clocks may go forward meanwhile, so the last hours are taken in steps that cannot pass such a change.
    at += left > 120 * MINUTE ? left - 120 * MINUTE : Math.min(left, 15 * MINUTE - (at % (15 * MINUTE)));
  }
  return at === now ? undefined : at;
}
