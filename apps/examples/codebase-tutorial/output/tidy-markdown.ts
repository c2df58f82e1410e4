import type { Chapter } from './list-chapters'

const REASONING = /^<(think|thinking)>.*?<\/\1>/s
const WRAPPED = /^(`{3,})(?:markdown|md)\n(.*)\n\1$/is
const FENCE = /^ *(`{3,}(?=[^`]*$)|~{3,})(.*)$/
const CHAPTER_LINK = /\]\((?:\.\/)?(\d+)_[^()/\n]*\.md(?=[)#])/g

/** A model's chapter without what it put around it: its reasoning, a code fence, and a title of its own. */
export function chapterBody(reply: string): string {
  const text = reply.replaceAll('\r\n', '\n').trim().replace(REASONING, '').trim()
  return (WRAPPED.exec(text)?.[2] ?? text).trim().replace(/^# .*/, '').trim()
}

/** Points each link to a chapter at its real file, and closes a code block that would swallow what follows. */
export function tidyMarkdown(markdown: string, chapters: Chapter[]): string {
  const mend = (link: string, number: string) => {
    const chapter = chapters[Number(number) - 1]
    return chapter ? `](${chapter.fileName}` : link
  }
  let openFence: string | undefined
  const lines = markdown.split('\n').map((line) => {
    const [, fence, rest] = FENCE.exec(line) ?? []
    if (!openFence) openFence = fence
    else if (fence?.startsWith(openFence) && !rest?.trim()) openFence = undefined
    return openFence ? line : line.replace(CHAPTER_LINK, mend)
  })
  return [...lines, ...(openFence ? [openFence] : [])].join('\n')
}
