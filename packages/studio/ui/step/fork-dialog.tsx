import { useId, useState } from 'react'
import type { BackpackView, StepRow, ValueJson } from '../../src/protocol'
import { go } from '../data/place'
import { useRequest } from '../data/use-request'
import { useRun } from '../data/use-run'
import { Dialog } from '../parts/dialog'
import { useAction } from '../run/use-action'

/** A longer text makes a text area crawl. */
const MAX_EDITABLE = 100_000

export function ForkDialog({ step, onClose }: { step: StepRow; onClose(): void }) {
  const { runId } = useRun()
  const { act, isBusy, problem } = useAction()
  const [key, setKey] = useState('')
  const [edited, setEdited] = useState<string>()
  const listId = useId()
  const held = useRequest<BackpackView>('backpack', { run: runId, before: step.id, filter: key }).data?.keys
    .items
  const version = held?.find((row) => row.key === key)?.version
  const address = version === undefined ? undefined : { run: runId, key, version }
  const { data } = useRequest<ValueJson>('value/json', address)
  const current = data && 'key' in data.address && data.address.key === key ? data.json : ''
  const isTooLong = current.length > MAX_EDITABLE
  const json = edited ?? (isTooLong ? '' : current)

  async function fork(): Promise<void> {
    const forkId = await act({ action: 'fork', before: step.id, edit: key ? { key, json } : undefined })
    if (forkId) go({ run: forkId })
  }

  return (
    <Dialog
      title={`Fork before ${step.nodeId}`}
      confirm="Fork"
      isBusy={isBusy}
      problem={problem}
      onConfirm={fork}
      onClose={onClose}
    >
      <p>
        A new run starts from just before this step, and runs its nodes for real. This run stays as it is.
      </p>
      <label className="field">
        Key to change
        <input
          list={listId}
          placeholder="None"
          autoComplete="off"
          value={key}
          onChange={({ target }) => {
            setKey(target.value)
            setEdited(undefined)
          }}
        />
      </label>
      <datalist id={listId}>
        {held?.map((row) => (
          <option key={row.key} value={row.key} />
        ))}
      </datalist>
      {key && (
        <label className="field">
          New value, as JSON
          <textarea
            rows={8}
            spellCheck={false}
            placeholder={
              isTooLong ? 'The value is too long to edit here. Write a new one.' : '"text", 3 or { "a": 1 }'
            }
            value={json}
            onChange={({ target }) => setEdited(target.value)}
          />
        </label>
      )}
      {json.includes('***') && (
        <p className="warning">Each *** hides a secret. The fork would get the stars.</p>
      )}
    </Dialog>
  )
}
