import { estimateTokens } from '@packflow/llm'

const MAX_LINE_TOKENS = 60
const PROSE = /\.(md|mdx|rst|txt|adoc)$|(^|\/)readme$/i
const NO_NEWS = /^\s*(import\b|from\s+\S+\s+import\b|#include\b|using\s|use\s|\}\s*from\s|[\s\])};,]*$)/
const COMMENT = /^\s*(\/\/|\/?\*|#|--)/

/** The start of the text, within `budget` tokens. */
export function clip(text: string, budget: number): string {
  if (estimateTokens(text) <= budget) return text
  let fits = 0
  for (let step = 2 ** Math.floor(Math.log2(text.length)); step >= 1; step /= 2) {
    if (estimateTokens(`${text.slice(0, fits + step)}…`) <= budget) fits += step
  }
  return fits > 0 ? `${text.slice(0, fits).replace(/[\ud800-\udbff]$/, '')}…` : ''
}

/**
 * Picks the most informative lines of a file that fit in `budget` tokens, and keeps their order. In any
 * language those are the least indented, so declarations are preferred to their bodies and to comments.
 */
export function outline(path: string, text: string, budget: number): string {
  if (PROSE.test(path)) return clip(text, budget)
  const lines = text
    .split('\n')
    .filter((line) => !NO_NEWS.test(line))
    .map((line, position) => ({ line, position, depth: depthOf(line) }))
  const kept = []
  let left = budget
  for (const { line, position } of lines.sort((a, b) => a.depth - b.depth)) {
    const clipped = clip(line, MAX_LINE_TOKENS)
    left -= estimateTokens(`${clipped}\n`)
    if (left < 0) break
    kept.push({ clipped, position })
  }
  kept.sort((a, b) => a.position - b.position)
  return kept.map(({ clipped }) => clipped).join('\n') || clip(text, budget)
}

/**
 * The largest size limit for each item at which all fit the budget. Room that small items leave goes to the
 * others.
 */
export function fairShare(sizes: number[], budget: number): number {
  let left = budget
  for (const [index, size] of sizes.toSorted((a, b) => a - b).entries()) {
    const share = Math.floor(left / (sizes.length - index))
    if (size > share) return share
    left -= size
  }
  return Infinity
}

function depthOf(line: string): number {
  return line.replaceAll('\t', '    ').search(/\S/) + (COMMENT.test(line) ? 3 : 0)
}
