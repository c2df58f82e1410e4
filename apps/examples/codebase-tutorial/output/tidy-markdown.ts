import { withoutReasoning } from '../../command-line/without-reasoning'
import { findCodeBlocks } from './find-code-blocks'
import type { Chapter } from './list-chapters'

/** One line that ends in a colon, before the title or the fence that the chapter starts with. */
const LEAD_IN = /^.*[:：]\s*\n(?:-{3,}\n+)?(?=# |`{3,}(?:markdown|md)\n# )/i
const WRAPPED = /^(`{3,})(?:(?:markdown|md)\n|\n(?=# ))(.*)\n\1$/is
const CHAPTER_LINK = /\[((?:[^[\]]|\[[^[\]]*\])*)\]\((?:\.\/)?(\d+)_[^()/\n]*?\.md(#[^()\n]*)?\)/g

/**
 * Removes what a model put around its chapter: reasoning, a lead-in, a code fence, and a title of its own.
 */
export function chapterBody(reply: string): string {
  const text = withoutReasoning(reply).replace(LEAD_IN, '')
  return (WRAPPED.exec(text)?.[2] ?? text).trim().replace(/^# .*/, '').trim()
}

/**
 * Points each link to a chapter at its real file, or leaves only its text if there is no such chapter. Closes
 * a code block that would swallow what follows.
 */
export function tidyMarkdown(markdown: string, chapters: Chapter[]): string {
  const mend = (_link: string, text: string, number: string, anchor = '') => {
    const chapter = chapters[Number(number) - 1]
    return chapter ? `[${text}](${chapter.fileName}${anchor})` : text
  }
  const lines = markdown.split('\n')
  const { isCode, missingFence } = findCodeBlocks(lines)
  const mended = lines.map((line, index) => (isCode[index] ? line : line.replace(CHAPTER_LINK, mend)))
  return [...mended, ...(missingFence ? [missingFence] : [])].join('\n')
}
