import { estimateTokens } from '@packflow/llm'
import { plainLine } from '../../command-line/plain-text'
import { countOf } from '../../command-line/wording/count-of'
import { formatNumber } from '../../command-line/wording/format-number'
import { listSome } from '../../command-line/wording/list-some'
import type { FileChoice } from '../prompts/choose-files'
import { describeCoverage } from '../prompts/describe-coverage'
import type { Brief } from '../prompts/requests'
import type { Repository, SourceFile } from '../repository/repository'

const EXAMPLES = 4

/** Describes the files that the model will not see, with one line for each reason. */
export function describeOmissions({ skipped }: Repository, { leftOut }: FileChoice): string[] {
  const groups = [
    ...groupSkipped(skipped),
    ['Left out, to stay within --max-tokens', leftOut.map(pathOf)] as const,
  ]
  return groups
    .filter(([, paths]) => paths.length > 0)
    .map(([heading, paths]) => `${heading} (${formatNumber(paths.length)}): ${listSome(paths, EXAMPLES)}`)
}

/** Lists each file and whether it is used, and then what a run would send. */
export function describeDryRun({ files, skipped }: Repository, choice: FileChoice, brief: Brief): string {
  const withTokens = (some: SourceFile[]) =>
    some
      .toSorted((a, b) => (a.path < b.path ? -1 : 1))
      .map((file) => `${formatNumber(estimateTokens(file.text)).padStart(7)}  ${pathOf(file)}`)
  const lists = [
    ['Shown to the model, with the tokens of the whole file', withTokens(choice.shown)] as const,
    ['Left out, to stay within --max-tokens', withTokens(choice.leftOut)] as const,
    ...groupSkipped(skipped),
  ]
    .filter(([, lines]) => lines.length > 0)
    .map(([heading, lines]) => [`${heading}:`, ...lines].join('\n  '))

  const total = files.reduce((sum, { text }) => sum + estimateTokens(text), 0)
  const requests = 3 + brief.maxChapters
  const estimate = [
    `Read ${countOf(files.length, 'file')}: about ${countOf(total, 'token')}.`,
    `The first request has about ${countOf(estimateTokens(choice.messages), 'token')}, from ${describeCoverage(choice.coverage)}.`,
    `Without retries, a run makes at most ${requests} requests, of at most ${countOf(brief.maxTokens, 'token')} each.`,
  ]
  return `${[...lists, estimate.join('\n')].join('\n\n')}\n`
}

function groupSkipped(skipped: Repository['skipped']): (readonly [string, string[]])[] {
  return [...new Set(skipped.map(({ reason }) => reason))].map((reason) => [
    `Skipped, ${reason}`,
    skipped.filter((each) => each.reason === reason).map(pathOf),
  ])
}

function pathOf({ path }: { path: string }): string {
  return plainLine(path)
}
