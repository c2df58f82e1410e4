export const MS_BY_UNIT: Readonly<Record<string, number>> = {
  d: 86_400_000,
  h: 3_600_000,
  min: 60_000,
  s: 1000,
}

/** Local time, as 2026-01-31 14:05:09. */
export function formatTime(time: number): string {
  const date = new Date(time)
  const day = [date.getMonth() + 1, date.getDate()].map((part) => String(part).padStart(2, '0'))
  return `${[date.getFullYear(), ...day].join('-')} ${date.toTimeString().slice(0, 8)}`
}

/** The same, with how far off it is: 2026-01-31 14:05:09 (in 3 d). */
export function formatDueTime(time: number): string {
  const leftMs = time - Date.now()
  if (leftMs <= 0) return `${formatTime(time)} (now past)`
  const [unit, unitMs] = Object.entries(MS_BY_UNIT).find(([, size]) => leftMs >= 1.9 * size) ?? ['s', 1000]
  return `${formatTime(time)} (in ${Math.max(1, Math.round(leftMs / unitMs))} ${unit})`
}
