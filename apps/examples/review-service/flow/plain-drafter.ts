import type { Drafter } from './drafter'

const EDITS: [request: RegExp, edit: (draft: string) => string][] = [
  [/\bshort(er|en)?\b/i, (draft) => keepFirstHalf(sentencesOf(draft)).join(' ')],
  [
    /\b(list|bullets?)\b/i,
    (draft) =>
      sentencesOf(draft)
        .map((sentence) => `- ${sentence}`)
        .join('\n'),
  ],
  [/\bupper ?case\b/i, (draft) => draft.toUpperCase()],
  [/\blower ?case\b/i, (draft) => draft.toLowerCase()],
]

/** Stands in where no model is configured. It tidies the text, and knows a few words in a comment. */
export const plainDrafter: Drafter = {
  name: 'plain text transformation (no model)',
  draft({ text, rejected }) {
    const last = rejected.at(-1)
    if (!last) return tidy(text)
    const edits = EDITS.filter(([request]) => request.test(last.comment))
    if (edits.length === 0) return `${last.draft}\n\nNote from the review: ${last.comment}`
    return edits.reduce((draft, [, edit]) => edit(draft), last.draft)
  },
}

function tidy(text: string): string {
  return text
    .replace(/[ \t]+/g, ' ')
    .replace(/(?<=^|[.!?]\s|\n)\p{Ll}/gu, (letter) => letter.toUpperCase())
    .replace(/(?<=[\p{L}\p{N}])$/u, '.')
}

function sentencesOf(draft: string): string[] {
  return draft
    .split(/(?<=[.!?])\s+|\n+/)
    .map((sentence) => sentence.replace(/^- /, ''))
    .filter(Boolean)
}

function keepFirstHalf(sentences: string[]): string[] {
  return sentences.slice(0, Math.ceil(sentences.length / 2))
}
