const MINUTE_LENGTH = '2027-03-01T23:59'.length;

/** In words. It is read and written as UTC, so that the browser's own zone plays no part. */
export function formatLocalTime(local: string): string {
  const time = new Date(`${local.slice(0, MINUTE_LENGTH)}Z`);
  if (Number.isNaN(time.getTime())) return '…';
  return time.toLocaleString(undefined, {
    ...({ weekday: 'short', day: 'numeric', month: 'short', year: 'numeric' } as const),
    ...({ hour: '2-digit', minute: '2-digit', timeZone: 'UTC' } as const),
  });
}

export function zoneName(zone: string): string {
  return zone.replaceAll('_', ' ');
}
