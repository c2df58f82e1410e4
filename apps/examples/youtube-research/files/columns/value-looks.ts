import { cellText, meansUnknown } from '../cell-text'
import type { Row } from '../table'

const SAMPLE_SIZE = 200
const ID_IN_LINK = /(?:[?&]v=|youtu\.be\/|\/(?:shorts|live|embed)\/)([\w-]+)/
// Eleven characters, but not a number or an ordinary word that happens to be as long.
const VIDEO_ID = /^(?!\d+$|[A-Z]?[a-z]+$)[\w-]{11}$/
const DATE =
  /^(?:\d{4}([-/.])\d\d?\1\d\d?|\d\d?([-/.])\d\d?\2\d{4}|\p{L}{3,9}\.? \d\d?, \d{4}|\d\d? \p{L}{3,9}\.? \d{4})(?:$|[T ,]+\d)/u

/** The id in a link to a video. Any other text is returned as it is. */
export const idIn = (text: string): string => ID_IN_LINK.exec(text)?.[1] ?? text

export const isVideoId = (text: string): boolean => !/\s/.test(text) && VIDEO_ID.test(idIn(text))
export const isChannelId = (text: string): boolean => /^UC[\w-]{22}$/.test(text)
export const isChannelLink = (text: string): boolean =>
  /^\S*youtube\.com\/(?:@|c\/|channel\/|user\/)/.test(text)
export const isIsoDuration = (text: string): boolean => /^P(?:\d+D|(?:\d+D)?T(?:[\d.]+[HMS])+)$/.test(text)
export const isDate = (text: string): boolean => DATE.test(text)

/** Some of a column's values, from all over the file. */
export function sampleColumn(rows: Row[], position: number): string[] {
  const filled = rows.filter(({ cells }) => (cells[position] ?? '') !== '')
  const step = Math.ceil(filled.length / SAMPLE_SIZE)
  return filled
    .filter((_, index) => index % step === 0)
    .map(({ cells }) => cellText(cells[position]))
    .filter((text) => !meansUnknown(text))
}

/** Allows for a totals row and a few damaged cells. */
export function mostly(values: string[], looksRight: (text: string) => boolean): boolean {
  const right = values.filter(looksRight).length
  const wrong = values.length - right
  return right > 0 && wrong <= Math.min(right, 2 + values.length / 10)
}

/** Whether values differ from row to row, as those of a category or a channel do not. */
export function isVaried(values: string[]): boolean {
  return new Set(values).size > values.length / 2
}
