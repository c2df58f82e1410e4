import type { Cell } from './table'

// Excel turns an id that starts with a hyphen into #NAME?, and yt-dlp prints NA for what it does not know.
const PLACEHOLDER = /^(?:#(?:NAME\?|VALUE!|REF!|N\/A|ERROR!|DIV\/0!)|NA|N\/A|null|NULL|\\N)$/

/** A cell as trimmed text in one Unicode form. It is empty if the cell only marks a missing value. */
export function cellText(cell: Cell): string {
  if (cell === undefined || cell === null || Number.isNaN(cell)) return ''
  const text = (typeof cell === 'object' ? JSON.stringify(cell) : String(cell)).trim().normalize()
  if (PLACEHOLDER.test(text)) return ''
  // ="007" is how exports stop a spreadsheet from reinterpreting a value.
  return text.startsWith('="') && text.endsWith('"') ? text.slice(2, -1) : text
}

/**
 * Whether the text of a number or an id means "no value". Do not use it on names, which may be any of these
 * words.
 */
export function meansUnknown(text: string): boolean {
  return /^(?:|[-–—?]+|n\/?a|none|nan|null|undefined|unknown|hidden)$/i.test(text)
}
