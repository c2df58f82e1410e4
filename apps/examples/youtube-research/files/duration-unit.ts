import { quote } from '../../command-line/wording/quote'
import { SHORT_MAX_SECONDS } from '../scoring/find-outliers'
import { parseDuration } from '../videos/parse-duration'
import type { Column } from './columns/recognise-columns'
import type { Note } from './table'

const SECONDS_IN = { seconds: 1, milliseconds: 0.001, minutes: 60, hours: 3600 }
const DAY = 86_400

/**
 * Finds the unit of a column's plain numbers, in seconds. If the column's name gives no unit and the guess is
 * doubtful, it adds a note.
 */
export function findDurationUnit({ name, meanings, values }: Column, note: Note): number {
  const named = Object.entries(SECONDS_IN).find(([unit]) => meanings.has(unit as keyof typeof SECONDS_IN))
  if (named) return named[1]
  const numbers = values.map((text) => Number(text.replace(',', '.'))).filter((number) => number > 0)
  if (numbers.length < Math.max(2, values.length / 2)) return 1

  const readAs = (unit: string, seconds: number) => {
    note(
      `The numbers under ${quote(name)} were read as ${unit}. If that is wrong, add the unit to the name, as in "duration_minutes".`,
    )
    return seconds
  }
  // pandas writes a time span as milliseconds in JSON, and as a fraction of a day in a workbook.
  if (numbers.every((number) => number < 1)) return readAs('fractions of a day', DAY)
  if (numbers.filter((number) => number > DAY / 2).length > numbers.length / 2)
    return readAs('milliseconds', 0.001)
  if (numbers.every((number) => number <= SHORT_MAX_SECONDS))
    return readAs('seconds, so every video is a Short', 1)
  return 1
}

/** A spreadsheet takes a typed 12:34 for hours and minutes, and holds it as 12:34:00. This detects such a column. */
export function hasMinutesAsHours({ name, values }: Column, note: Note): boolean {
  const whole = values.filter((text) => /^\d+:\d\d:00$/.test(text))
  const isShifted =
    whole.length > values.length / 2 &&
    whole.some((text) => (parseDuration(text) ?? 0) > SHORT_MAX_SECONDS * 60)
  if (isShifted) {
    note(
      `Times such as ${whole[0]} under ${quote(name)} were read as minutes and seconds, which a spreadsheet takes for hours and minutes.`,
    )
  }
  return isShifted
}
