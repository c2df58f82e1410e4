import { useState } from 'react'
import type { InputEdits } from '../../src/protocol'
import { go, usePlace } from '../data/place'
import { urlOf } from '../data/request'
import { useRun } from '../data/use-run'
import { Dialog } from '../parts/dialog'
import { useAction, usePost } from '../run/use-action'
import { InputForm } from './input-form'

export function StartDialog({ flowNames, onClose }: { flowNames: string[]; onClose(): void }) {
  const [flowName, setFlowName] = useState(flowNames[0])
  const [input, setInput] = useState<InputEdits>({})
  const { act, ...state } = usePost<{ input: InputEdits }>(urlOf('start', { flowName }))

  async function start(): Promise<void> {
    const run = await act({ input })
    if (!run) return
    go({ run })
    onClose()
  }

  return (
    <Dialog title="Start a run" confirm="Start" onConfirm={start} onClose={onClose} {...state}>
      <label className="field">
        Flow
        <select
          value={flowName}
          onChange={({ target }) => {
            setFlowName(target.value)
            setInput({})
          }}
        >
          {flowNames.map((name) => (
            <option key={name}>{name}</option>
          ))}
        </select>
      </label>
      <InputForm key={flowName} of={{ flowName }} edits={input} onEdit={setInput} />
    </Dialog>
  )
}

export function AgainDialog({ onClose }: { onClose(): void }) {
  const { runId } = useRun()
  const { view } = usePlace()
  const [input, setInput] = useState<InputEdits>({})
  const [reuse, setReuse] = useState(true)
  const { act, ...state } = useAction()

  async function start(): Promise<void> {
    const run = await act({ action: 'again', input, reuse })
    if (run) go({ run, view })
  }

  return (
    <Dialog title="Run again" confirm="Run" onConfirm={start} onClose={onClose} {...state}>
      <p>A new run starts with this input and the current code. This run stays as it is.</p>
      <InputForm of={{ run: runId }} edits={input} onEdit={setInput} />
      <label className="line">
        <input type="checkbox" checked={reuse} onChange={({ target }) => setReuse(target.checked)} />
        Reuse this run's results where nothing has changed
      </label>
    </Dialog>
  )
}
