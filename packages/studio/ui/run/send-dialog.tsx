import { useState } from 'react'
import { useRun } from '../data/use-run'
import { Dialog } from '../parts/dialog'
import { useAction } from './use-action'

export function SendDialog({ onClose }: { onClose(): void }) {
  const { topics, questions } = useRun()
  const [topic, setTopic] = useState(questions.find((question) => question.topic)?.topic ?? topics[0] ?? '')
  const [json, setJson] = useState('')
  const { act, ...state } = useAction()
  const send = async () => (await act({ action: 'send', topic, json })) && onClose()
  return (
    <Dialog title="Send to a topic" confirm="Send" onConfirm={send} onClose={onClose} {...state}>
      <p>It answers the oldest open question on its topic. If none is open, it is kept for the next.</p>
      <label className="field">
        Topic
        <select value={topic} onChange={({ target }) => setTopic(target.value)}>
          {topics.map((name) => (
            <option key={name}>{name}</option>
          ))}
        </select>
      </label>
      <label className="field">
        Message, as JSON
        <textarea
          rows={5}
          spellCheck={false}
          placeholder={'"text", 3 or { "a": 1 }'}
          value={json}
          onChange={({ target }) => setJson(target.value)}
        />
      </label>
    </Dialog>
  )
}
