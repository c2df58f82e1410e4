import * as ai from 'ai'
import { expect } from 'vitest'

/** The class behind `useChat`, with the real transport, as a page has it after loading the thread. */
export async function openChat(client, { id = 'thread', flow = 'support', sdk = ai, body = undefined } = {}) {
  const api = `/flows/${flow}/chat`
  const stored = async () => (await client.get(`${api}/${id}`)).body.messages ?? []
  const state = {
    status: 'ready',
    error: undefined,
    messages: await stored(),
    pushMessage(message) {
      state.messages = [...state.messages, structuredClone(message)]
    },
    popMessage() {
      state.messages = state.messages.slice(0, -1)
    },
    replaceMessage(index, message) {
      state.messages = state.messages.with(index, structuredClone(message))
    },
    snapshot: (value) => structuredClone(value),
  }
  const chat = new (class extends sdk.AbstractChat {})({
    id,
    state,
    transport: new sdk.DefaultChatTransport({ api, fetch: client.fetch, body }),
    sendAutomaticallyWhen: sdk.lastAssistantMessageIsCompleteWithApprovalResponses,
  })
  const pending = () => chat.lastMessage.parts.filter((part) => part.state === 'approval-requested')
  return Object.assign(chat, {
    stored,
    pending,
    lines: () => linesOf(chat.messages),
    /** Answers each pending approval in turn, and waits for the stream that follows. */
    async answer(...verdicts) {
      for (const [at, { approval }] of pending().entries())
        await chat.addToolApprovalResponse({ id: approval.id, approved: verdicts[at] })
      const isWaiting = () => chat.lastMessage.parts.some(({ state }) => state === 'approval-responded')
      await expect
        .poll(
          () =>
            chat.status === 'error' || (chat.status === 'ready' && (!isWaiting() || pending().length > 0)),
          { timeout: 10_000 },
        )
        .toBe(true)
    },
  })
}

/** One line for each part that a page would draw. */
export function linesOf(messages) {
  return messages.flatMap(({ role, parts }) =>
    parts.flatMap((part) => {
      if (part.type === 'step-start') return []
      const label = part.providerMetadata?.packflow?.discarded ? 'discarded' : role
      if (part.type === 'text') return `${label}: ${part.text}`
      return `${part.type}: ${part.text ?? part.mediaType ?? part.state ?? JSON.stringify(part.data.question)}`
    }),
  )
}
