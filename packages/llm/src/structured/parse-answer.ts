import { isEqual } from '@packflow/base'
import { findRoundedNumbers } from '../messages/find-rounded-numbers'
import { type ReadSchema, validate } from '../schema/read-schema'
import { type Format, findAnswers } from './find-answers'

/** YAML aliases can expand a short reply into a huge value, so their number is limited. */
const MAX_ALIASES = 20

type Yaml = typeof import('js-yaml')

type Outcome<Value> = { value: Value; problems?: undefined } | { problems: string[] }

/** The one value in a reply that fits the schema, or what is wrong with its likeliest answer. */
export async function parseAnswer<Value>(
  reply: string,
  format: Format,
  schema: ReadSchema<Value>,
): Promise<Outcome<Value>> {
  // Loaded here, so that a program which reads no YAML does not load its parser.
  const yaml = format === 'yaml' ? await import('js-yaml') : undefined
  let problems: string[] | undefined
  for (const group of findAnswers(reply, format)) {
    const fitting: { text: string; data: unknown; value: Value }[] = []
    const failed = new Map<string, string[]>()
    for (const text of group.toSorted((a, b) => b.length - a.length)) {
      const parsed = parseText(text, yaml)
      const outcome = parsed.problems ? parsed : await validate(schema, parsed.value)
      if (outcome.problems) failed.set(text, outcome.problems)
      else fitting.push({ text, data: (parsed as { value: unknown }).value, value: outcome.value })
    }
    problems ??= failed.values().next().value
    const [first] = fitting
    if (!first) continue
    // The value that fits may be only an example or a citation. If a broken one of the same shape follows, that
    // was the answer.
    const later = group.slice(group.lastIndexOf(first.text) + 1)
    const meant = later.findLast((text) => failed.has(text) && opensLike(text, first.text))
    if (meant !== undefined) return { problems: failed.get(meant) as string[] }
    if (fitting.every(({ data }) => isEqual(data, first.data))) return { value: first.value }
    return { problems: [`The reply holds ${fitting.length} different answers. Give exactly one.`] }
  }
  return { problems: problems ?? [] }
}

/** Whether both are lists of one kind of item, or objects with one first key. */
function opensLike(text: string, other: string): boolean {
  const outline = (value: string): string => value.replace(/\s+/g, '').replace(/\d+/g, '0')
  const opening = /^(?:\[[^\]]?|-|\{[^:}]*|[^:]+:)/.exec(outline(other))
  return opening !== null && outline(text).startsWith(opening[0])
}

function parseText(text: string, yaml: Yaml | undefined): Outcome<unknown> {
  try {
    const value = yaml ? parseYaml(text, yaml) : JSON.parse(text)
    const problems = findRoundedNumbers(text, value).map(
      (digits) => `${digits} has too many digits to be read as a number. Put it in quotes.`,
    )
    return problems.length > 0 ? { problems } : { value }
  } catch (error) {
    return { problems: [`Not valid ${yaml ? 'YAML' : 'JSON'}: ${(error as Error).message.trim()}`] }
  }
}

function parseYaml(text: string, { loadAll, YAMLException }: Yaml): unknown {
  try {
    const [value = null, ...others] = loadAll(text, { maxAliases: MAX_ALIASES })
    if (others.length > 0) throw new Error('It holds several documents. Give one.')
    return value
  } catch (error) {
    if (!(error instanceof YAMLException) || !error.mark) throw error
    const { line, column, snippet } = error.mark
    throw new Error(`${error.reason} at line ${line + 1}, column ${column + 1}:\n\n${snippet ?? ''}`)
  }
}
