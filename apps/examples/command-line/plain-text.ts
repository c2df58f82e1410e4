import { stripVTControlCharacters } from 'node:util'

/** Text from outside as one line that cannot move the cursor, change colours or reverse what follows it. */
export function plainLine(text: string): string {
  return stripVTControlCharacters(text)
    .replace(/\p{Bidi_Control}/gu, '')
    .replace(/[\p{Cc}\u2028\u2029]+/gu, ' ')
}

/** As `plainLine`, for each line of the text. */
export function plainText(text: string): string {
  return text.replaceAll('\t', '  ').split(/\r?\n/).map(plainLine).join('\n')
}

/** Tells the user something on standard error, which leaves standard output to the results. */
export function printNote(text: string): void {
  console.error(plainText(text))
}
