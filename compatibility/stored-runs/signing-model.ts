export interface Reply {
  text?: string
  /** Sent as reasoning, with the signature `signed:<thinking>`. */
  thinking?: string
  calls?: { id: string; name: string; input: object }[]
}

/**
 * A model that signs its reasoning, as Claude does, and keeps each prompt as the provider would get it.
 * It uses only the AI SDK's provider interface, so it behaves the same under every version of Packflow.
 */
export function signingModel(respond: (prompt) => Reply) {
  const prompts = []
  const model = {
    specificationVersion: 'v3',
    provider: 'anthropic.messages',
    modelId: 'signing-model',
    supportedUrls: {},
    async doStream({ prompt }) {
      prompts.push(prompt)
      const parts = toParts(respond(prompt))
      const stream = new ReadableStream({
        start(controller) {
          for (const part of parts) controller.enqueue(part)
          controller.close()
        },
      })
      return { stream }
    },
  }
  return { model, prompts }
}

function* toParts({ text, thinking, calls = [] }: Reply) {
  if (thinking) {
    const providerMetadata = { anthropic: { signature: `signed:${thinking}` } }
    yield { type: 'reasoning-start', id: '0' }
    yield { type: 'reasoning-delta', id: '0', delta: thinking, providerMetadata }
    yield { type: 'reasoning-end', id: '0' }
  }
  if (text) {
    yield { type: 'text-start', id: '1' }
    yield { type: 'text-delta', id: '1', delta: text }
    yield { type: 'text-end', id: '1' }
  }
  for (const { id, name, input } of calls)
    yield { type: 'tool-call', toolCallId: id, toolName: name, input: JSON.stringify(input) }
  const unified = calls.length > 0 ? 'tool-calls' : 'stop'
  yield {
    type: 'finish',
    finishReason: { unified, raw: unified },
    usage: { inputTokens: { total: 20 }, outputTokens: { total: 5 } },
  }
}

/** The text of a prompt's user messages. */
export function userTextIn(prompt): string {
  return prompt
    .filter(({ role }) => role === 'user')
    .flatMap(({ content }) => content.map(({ text }) => text))
    .join('\n')
}

/** The text of each tool result in a prompt. */
export function toolResultsIn(prompt): string[] {
  return prompt
    .filter(({ role }) => role === 'tool')
    .flatMap(({ content }) => content.map(({ output }) => output.value))
}
