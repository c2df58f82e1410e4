import { callModel, type LanguageModel, type Message } from '@packflow/llm'
import type { Drafter } from './drafter'

const INSTRUCTIONS =
  'Carry out the task. A person reviews your draft, and may send it back with a comment. Reply with the whole draft, as plain text, and with nothing else.'

export function modelDrafter(model: LanguageModel): Drafter {
  return {
    name: model.modelId,
    async draft({ text, rejected }, node) {
      const messages: Message[] = [
        { role: 'system', content: INSTRUCTIONS },
        { role: 'user', content: text },
        ...rejected.flatMap(({ draft, comment }): Message[] => [
          { role: 'assistant', content: draft },
          { role: 'user', content: `The reviewer rejected that draft: ${comment}` },
        ]),
      ]
      return (await callModel(node, { model, messages })).text.trim()
    },
  }
}
