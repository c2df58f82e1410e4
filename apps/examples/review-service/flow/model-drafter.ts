import { callModel, type LanguageModel, type Message, ModelUnavailableError } from '@packflow/llm'
import { withoutReasoning } from '../../command-line/without-reasoning'
import type { Drafter, DraftRequest } from './drafter'

const INSTRUCTIONS =
  'Carry out the task. A person reviews your draft, and may send it back with a comment. Reply with the whole draft, as plain text, and with nothing else.'

export function modelDrafter(model: LanguageModel): Drafter {
  return {
    name: model.modelId,
    async draft(request, node) {
      const draft = withoutReasoning((await callModel(node, { model, messages: messagesFor(request) })).text)
      if (draft) return draft
      throw new ModelUnavailableError(`"${model.modelId}" wrote its reasoning, but no draft. Try again.`)
    },
  }
}

/**
 * Sends every comment, but only the last draft. Sending all drafts would in time overflow the context window.
 */
function messagesFor({ text, rejected }: DraftRequest): Message[] {
  const task: Message[] = [
    { role: 'system', content: INSTRUCTIONS },
    { role: 'user', content: text },
  ]
  const last = rejected.at(-1)
  if (!last) return task
  const comments = [
    ...rejected.slice(0, -1).map(({ comment }) => `The reviewer rejected an earlier draft: ${comment}`),
    `The reviewer rejected that draft: ${last.comment}`,
  ]
  return [
    ...task,
    { role: 'assistant', content: last.draft },
    { role: 'user', content: comments.join('\n\n') },
  ]
}
