/** Indented JSON and a line break, with nothing in it that a terminal acts on. */
export function plainJson(value: unknown): string {
  // JSON allows these unescaped.
  const json = JSON.stringify(value, null, 2).replace(
    /[\u007f-\u009f\p{Bidi_Control}]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  )
  return `${json}\n`
}
