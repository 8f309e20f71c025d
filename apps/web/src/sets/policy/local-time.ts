const MINUTE_LENGTH = '2027-03-01T23:59'.length;

/**
 * Formats a local time such as "2027-03-01T23:59" for people to read. It is parsed and formatted as
 * UTC, so that the browser's own time zone cannot shift it.
 */
export function formatLocalTime(local: string): string {
  const time = new Date(`${local.slice(0, MINUTE_LENGTH)}Z`);
  if (Number.isNaN(time.getTime())) return '…';
  return time.toLocaleString(undefined, {
    weekday: 'short',
    day: 'numeric',
    month: 'short',
    year: 'numeric',
    hour: '2-digit',
    minute: '2-digit',
    timeZone: 'UTC',
  });
}

export function zoneName(zone: string): string {
  return zone.replaceAll('_', ' ');
}
