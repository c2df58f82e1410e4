import type { AnyRecord } from '@packflow/base'
import { setOwn } from '@packflow/base/internal'
import type { Flow, PendingQuestion } from '@packflow/core'
import { parseAnswer, planOf } from '@packflow/core/internal'
import { messageOf, mistake } from '../process/command-error'
import { parseValue, splitAssignments } from './assignments'

export type Question = Pick<PendingQuestion, 'id' | 'nodeId'> & {
  /** What its node was called when it asked, if that has been renamed. */
  oldNodeId?: string
}

/** Reads a text as an answer to that node. If the node's schema refuses it, `problem` says why. */
export async function readAnswer(
  flow: Flow | undefined,
  nodeId: string | undefined,
  text: string,
): Promise<{ answer: unknown; problem: string | undefined }> {
  const node = flow && planOf(flow).nodes.find(({ id, parent }) => parent && id === nodeId)
  const problemWith = async (value: unknown): Promise<string | undefined> =>
    node && parseAnswer(node, value).then(() => undefined, messageOf)
  const answer = await parseValue(text, async (value) => (await problemWith(value)) === undefined)
  return { answer, problem: await problemWith(answer) }
}

/** The `--answer` options by question id. A name that is none of `questions` is left for the runner to refuse. */
export async function readAnswers(
  flow: Flow | undefined,
  questions: readonly Question[],
  given: readonly string[] | undefined,
): Promise<AnyRecord> {
  const answers: AnyRecord = {}
  for (const [name, text] of splitAssignments(given, '--answer takes id=value, as in --answer 3=yes.')) {
    const question = findQuestion(questions, name)
    const id = question?.id ?? name
    if (Object.hasOwn(answers, id))
      throw mistake(`--answer answers the question "${id}" twice. Give one answer.`)
    const { answer, problem } = await readAnswer(flow, question?.nodeId, text)
    if (problem) throw mistake(problem)
    setOwn(answers, id, answer)
  }
  return answers
}

function findQuestion(questions: readonly Question[], name: string): Question | undefined {
  const byId = questions.find(({ id }) => id === name)
  if (byId) return byId
  const byNode = questions.filter(({ nodeId, oldNodeId = nodeId }) =>
    [nodeId, oldNodeId].some((id) => `/${id}`.endsWith(`/${name}`)),
  )
  const ids = [...new Set(byNode.map(({ id }) => id))]
  if (ids.length > 1)
    throw mistake(`The node "${name}" has ${ids.length} questions. Answer them by id: ${ids.join(', ')}.`)
  return byNode[0]
}
