/** A day that exists, written YYYY-MM-DD. Only in this form can days be compared as text. */
export function isIsoDay(text: string): boolean {
  const time = /^\d{4}-\d\d-\d\d$/.test(text) ? Date.parse(text) : NaN;
  return !Number.isNaN(time) && new Date(time).toISOString().startsWith(text);
}

/** For work outside a hub, which has a clock of its own. */
export function todayUtc(): string {
  return new Date().toISOString().slice(0, 10);
}
