import { type Meaning, SMALL_WORDS, VOCABULARY } from './vocabulary'

export interface NameReading {
  meanings: Set<Meaning>
  /** Whether every word is in the vocabulary. */
  isComplete: boolean
}

const MAX_NAME_LENGTH = 80

const MEANINGS = new Map(
  Object.entries(VOCABULARY).flatMap(([meaning, words]) =>
    words.split(/\s+/).map((word) => [simplify(word), meaning as Meaning] as const),
  ),
)

/** The meanings of the words in a name. "Videotitel", `video_title` and "Título del vídeo" have the same two. */
export function readName(name: string): NameReading {
  if (name.length > MAX_NAME_LENGTH) return { meanings: new Set(), isComplete: false }
  const words = name
    // Some of YouTube Studio's headers have soft hyphens inside their words.
    .replace(/\p{Cf}/gu, '')
    .normalize()
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .replaceAll('%', ' percent ')
    .toLowerCase()
    .split(/[^\p{L}\p{M}\p{N}]+/u)
  const mainWords = words.filter((word) => word && !SMALL_WORDS.has(word)).map(simplify)
  const whole = segment(simplify(words.join(''))) ?? segment(mainWords.join(''))
  const meanings = new Set(whole ?? mainWords.flatMap((word) => segment(word) ?? []))
  meanings.delete('filler')
  return { meanings, isComplete: whole !== undefined }
}

/** In lower case, without accents, and with nothing but letters and digits. */
export function simplify(text: string): string {
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replaceAll('ı', 'i')
    .replace(/[^\p{L}\p{N}]/gu, '')
}

/** Cuts text into known words, longest first. It gives undefined if something is left over. */
function segment(text: string, deadEnds = new Set<string>()): Meaning[] | undefined {
  if (text === '') return []
  if (deadEnds.has(text)) return undefined
  for (let end = text.length; end > 0; end--) {
    const word = text.slice(0, end)
    const meaning = MEANINGS.get(word) ?? (word.endsWith('s') ? MEANINGS.get(word.slice(0, -1)) : undefined)
    const rest = meaning && segment(text.slice(end), deadEnds)
    if (meaning && rest) return [meaning, ...rest]
  }
  deadEnds.add(text)
  return undefined
}
