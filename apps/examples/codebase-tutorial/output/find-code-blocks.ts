const LIST_MARKERS = /^ *(?:(?:[-+*]|\d{1,9}[.)]) {1,4}(?=\S))+/
const FENCE = /^ {0,3}(`{3,}(?=[^`]*$)|~{3,})(.*)$/

export interface CodeBlocks {
  /** For each line, whether it is part of a fenced block. */
  isCode: boolean[]
  /** The line that would close the last block, if it is left open. */
  missingFence?: string | undefined
}

/**
 * Finds fenced blocks by Markdown's rules. In a list item, a fence's indentation counts from the item's text,
 * and the block ends when the item does.
 */
export function findCodeBlocks(lines: string[]): CodeBlocks {
  /** The column of the text of each list item that is open, the innermost last. */
  const items: number[] = []
  let openFence: string | undefined
  let openedAt = 0
  const inset = () => items.at(-1) ?? 0

  const isCode = lines.map((line) => {
    const indent = line.search(/\S/)
    while (indent >= 0 && indent < inset()) {
      items.pop()
      openFence = undefined
    }
    const markers = openFence ? undefined : LIST_MARKERS.exec(line)?.[0]
    if (markers) items.push(markers.length)

    const [, fence, rest] = FENCE.exec(line.slice(inset())) ?? []
    const wasOpen = openFence !== undefined
    if (fence && !openFence) {
      openFence = fence
      openedAt = line.indexOf(fence)
    } else if (openFence && fence?.startsWith(openFence) && !rest?.trim()) openFence = undefined
    return wasOpen || openFence !== undefined
  })
  return { isCode, missingFence: openFence && ' '.repeat(openedAt) + openFence }
}
