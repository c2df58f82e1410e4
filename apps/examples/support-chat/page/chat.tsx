import { useChat } from '@ai-sdk/react'
import { DefaultChatTransport, lastAssistantMessageIsCompleteWithApprovalResponses } from 'ai'
import { type FormEvent, useState } from 'react'
import { API, cancelTurn, describe, type StoredThread } from './api'
import { Part } from './part'

const transport = new DefaultChatTransport({
  api: API,
  // The server has the thread, so only the last message need travel.
  prepareSendMessagesRequest: ({ id, messages, trigger, messageId }) => ({
    body: { id, trigger, messageId, messages: messages.slice(-1) },
  }),
})

export function Chat({ thread, onTurn }: { thread: StoredThread; onTurn(): void }) {
  const { messages, status, error, sendMessage, regenerate, addToolApprovalResponse } = useChat({
    id: thread.id,
    messages: thread.messages,
    transport,
    resume: true,
    sendAutomaticallyWhen: lastAssistantMessageIsCompleteWithApprovalResponses,
    onFinish: onTurn,
  })
  const [hadFailed, setHadFailed] = useState(thread.run?.status === 'failed')
  const isBusy = status === 'submitted' || status === 'streaming'

  function send(event: FormEvent<HTMLFormElement>): void {
    event.preventDefault()
    const form = event.currentTarget
    const text = (form.elements.namedItem('text') as HTMLInputElement).value.trim()
    const chosen = new DataTransfer()
    for (const file of (form.elements.namedItem('image') as HTMLInputElement).files ?? [])
      chosen.items.add(file)
    if (isBusy || (!text && chosen.files.length === 0)) return
    sendMessage(text ? { text, files: chosen.files } : { files: chosen.files })
    setHadFailed(false)
    form.reset()
  }

  function tryAgain(): void {
    setHadFailed(false)
    regenerate()
  }

  return (
    <>
      <div role="log" aria-busy={isBusy}>
        <div>
          {messages.length === 0 && <p className="hint">Ask “Where is A-1002?” or say “Refund A-1001”.</p>}
          {messages.map((message) => (
            <article key={message.id} className={message.role}>
              {message.parts.map((part, index) => (
                <Part
                  // biome-ignore lint/suspicious/noArrayIndexKey: parts have no ids, and keep their order
                  key={index}
                  part={part}
                  onAnswer={message === messages.at(-1) ? addToolApprovalResponse : undefined}
                />
              ))}
            </article>
          ))}
          {(error || hadFailed) && (
            <p role="alert">
              {error ? describe(error) : 'The last reply failed.'}{' '}
              <button type="button" onClick={tryAgain}>
                Try again
              </button>
            </p>
          )}
        </div>
      </div>
      <form onSubmit={send}>
        <input name="text" aria-label="Message" placeholder="Write a message" autoComplete="off" />
        {isBusy ? (
          <button key="stop" type="button" onClick={() => cancelTurn(thread.id)}>
            Stop
          </button>
        ) : (
          <button key="send" type="submit" className="primary">
            Send
          </button>
        )}
        <input
          name="image"
          aria-label="Image"
          type="file"
          accept="image/png,image/jpeg,image/gif,image/webp"
        />
      </form>
    </>
  )
}
