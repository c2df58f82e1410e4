/**
 * Characters that look like a space or are invisible, but are not white space in JSON or YAML. They come with
 * text pasted from web pages and chats.
 */
export const ODD_SPACE = '[\\u00a0\\u1680\\u2000-\\u200b\\u202f\\u205f\\u3000]'

const ANY_ODD_SPACE = new RegExp(ODD_SPACE)

const NAMES: Record<string, string> = {
  '\u00a0': 'a no-break space',
  '\u200b': 'a zero-width space',
  '\u202f': 'a narrow no-break space',
  '\u3000': 'an ideographic space',
}

/** Names the first odd space in `text`, as in `a no-break space (U+00A0)`. */
export function nameOddSpace(text: string): string | undefined {
  const [space] = ANY_ODD_SPACE.exec(text) ?? []
  const code = space?.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')
  return space && `${NAMES[space] ?? 'a special space'} (U+${code})`
}

export function describeOddSpace(text: string): string | undefined {
  const name = nameOddSpace(text)
  return name && `This line has ${name} where an ordinary space is needed. Replace each one in the file.`
}
