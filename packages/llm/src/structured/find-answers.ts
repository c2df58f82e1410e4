export type Format = 'json' | 'yaml'

const TAG = 'think|thinking|thought|reasoning|scratchpad'
// A tag counts only at the start of a line, where it cannot be inside a JSON string or a YAML block.
const REASONING = new RegExp(`^<(${TAG})>[^]*?(?:</\\1>|$(?![^]))`, 'gim')
// Some chat templates write the opening tag themselves, so that the reply has only the closing one.
const UNOPENED_REASONING = new RegExp(
  `^(?![^]*<(?:${TAG})>)(?:[^]*?\\n)??(?:\\S.*)?</(?:${TAG})>[ \\t]*\\n`,
  'i',
)
const FENCE_OPENING = /^(?:( *)(`{3,}|~{3,}) *([\w+-]*)|[^\s`][^`]*(`{3,})(json|ya?ml)) *$/i
const DATA_LABEL = /^(json\w?|ya?ml|)$/i
const YAML_ENTRY = /^(-(\s|$)|[^\s#`][^:]*:(\s|$))/

/**
 * Finds the parts of a reply that may be its answer. They come in groups, with the likeliest group first. Only
 * whole top-level values count, so that a part of a broken answer is never taken for the answer.
 */
export function findAnswers(reply: string, format: Format): string[][] {
  const text = reply
    .replaceAll('\r\n', '\n')
    .trimStart()
    .replace(UNOPENED_REASONING, '')
    .replace(REASONING, '')
    .trim()
  const fences = findFences(text)
  const outer = fences.filter(({ indent }) => indent === 0).map(({ body }) => body)
  if (outer.length > 0) return [outer]
  const indented = fences.map(({ body }) => body)
  const groups =
    format === 'json'
      ? [indented, /^".*"$/.test(text) ? [text] : findBracketed(text)]
      : [findYamlBlocks(text), indented]
  return [...groups, [text]].filter((group) => group.length > 0)
}

function findFences(text: string): { indent: number; body: string }[] {
  const lines = text.split('\n')
  const fences = []
  for (let start = 0; start < lines.length; start++) {
    const opening = FENCE_OPENING.exec(lines[start] as string)
    if (!opening) continue
    const indent = opening[1]?.length ?? 0
    // A fence that is indented further is text inside the answer.
    const closing = new RegExp(`^ {0,${indent}}${opening[2] ?? opening[4]}+\\s*$`)
    let end = start + 1
    while (end < lines.length && !closing.test(lines[end] as string)) end++
    const body = lines.slice(start + 1, end).join('\n')
    if (DATA_LABEL.test(opening[3] ?? '') && body.trim() !== '')
      fences.push({ indent, body: body.replace(/(?<=[}\]])```$/, '') })
    start = end
  }
  return fences
}

/** Each outermost `{…}` or `[…]`. One that never closes runs to the end. */
function findBracketed(text: string): string[] {
  const spans: string[] = []
  let depth = 0
  let start = 0
  let isInString = false
  for (let index = 0; index < text.length; index++) {
    const character = text[index] as string
    if (isInString) {
      if (character === '\\') index++
      else if (character === '"') isInString = false
    } else if (character === '{' || character === '[') {
      if (depth++ === 0) start = index
    } else if (depth > 0 && character === '"') {
      isInString = true
    } else if (depth > 0 && (character === '}' || character === ']') && --depth === 0) {
      spans.push(text.slice(start, index + 1))
    }
  }
  return depth > 0 ? [...spans, text.slice(start)] : spans
}

/** The lines from the first that looks like YAML to the last, without the prose before and after them. */
function findYamlBlocks(text: string): string[] {
  const lines = text.split('\n')
  const isLeadIn = (line: string, index: number): boolean =>
    /^[^-].* .*:\s*$/.test(line) && !/^\s/.test(lines.slice(index + 1).find((next) => next.trim()) ?? '')
  const start = lines.findIndex((line, index) => YAML_ENTRY.test(line) && !isLeadIn(line, index))
  const end = lines.findLastIndex((line) => YAML_ENTRY.test(line) || /^\s+\S/.test(line))
  if (start < 0) return []
  // Without a blank line before it, what follows may be a value that has lost its indentation.
  const hasProseAfter = !lines[end + 1]?.trim()
  return [lines.slice(start, hasProseAfter ? end + 1 : undefined).join('\n')]
}
