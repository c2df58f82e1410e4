import { useState } from 'react'
import type { ValueView } from '../../src/protocol'
import { useRequest } from '../data/use-request'
import { useRun } from '../data/use-run'
import { countOf } from '../parts/format'
import { Icon } from '../parts/icon'
import { Pager } from '../parts/pager'
import { Attachment } from './attachment'

type Group = Extract<ValueView, { kind: 'group' }>
type Paged = Exclude<ValueView, { kind: 'scalar' }>

/** Shows a recorded value, and fetches only the pages that are open. Its text is never treated as markup. */
export function ValueTree({ value }: { value: ValueView }) {
  if (value.kind !== 'scalar') return <Pages first={value} />
  return (
    <code className="scalar" data-type={value.type}>
      {value.text}
    </code>
  )
}

function Pages({ first }: { first: Paged }) {
  const { runId } = useRun()
  const [offset, setOffset] = useState(0)
  const isAtHand = offset === 0 && (first.kind === 'text' || first.entries !== undefined)
  const parameters = isAtHand ? undefined : { run: runId, ...first.address, offset }
  const { data: page = first, error } = useRequest<Paged>('value', parameters, first.size)
  if (error) return <p className="problem">{error.message}</p>
  const unit = page.kind === 'text' ? 'characters' : 'items'
  return (
    <>
      {page.kind === 'group' ? <Entries group={page} /> : <p className="text recorded">{page.text}</p>}
      <Pager offset={page.offset} pageSize={page.pageSize} size={page.size} unit={unit} onMove={setOffset} />
    </>
  )
}

function Entries({ group }: { group: Group }) {
  if (group.size === 0) return <code className="muted">{group.preview}</code>
  if (group.file) return <FileEntries group={group} />
  return (
    <ul className={group.isConversation ? 'conversation' : 'entries'}>
      {group.entries?.map(({ label, value }) => {
        const key = value.address.path.join()
        const isMessage = value.kind === 'group' && value.role !== undefined
        return isMessage ? (
          <Message key={key} message={value} />
        ) : (
          <Entry key={key} label={label} value={value} />
        )
      })}
    </ul>
  )
}

function FileEntries({ group }: { group: Group }) {
  return (
    <>
      {group.file && <Attachment file={group.file} address={group.address} />}
      <Fields group={group} except={['mediaType', 'filename', 'data', 'url']} />
    </>
  )
}

function Fields({ group: { entries = [] }, except }: { group: Group; except: string[] }) {
  return (
    <ul className="entries">
      {entries.map(
        ({ label, value }) => except.includes(label) || <Entry key={label} label={label} value={value} />,
      )}
    </ul>
  )
}

function Entry({ label, value }: { label: string; value: ValueView }) {
  if (value.kind === 'group' && value.file && /^\d+$/.test(label))
    return (
      <li>
        <FileEntries group={value} />
      </li>
    )
  if (value.kind === 'group' && value.size > 0) return <Branch label={label} group={value} />
  const isBlock = value.kind === 'text' && (value.size > 60 || value.text.includes('\n'))
  return (
    <li className="leaf" data-block={isBlock}>
      <code className="label">{label}</code>
      <div>
        <ValueTree value={value} />
      </div>
    </li>
  )
}

function Branch({ label, group }: { label: string; group: Group }) {
  const [isOpen, setOpen] = useState(group.entries !== undefined)
  const noun = group.isConversation ? 'message' : group.type === 'Object' ? 'key' : 'item'
  const kind = group.type === 'Object' || group.type === 'Array' ? '' : `${group.type}, `
  return (
    <li className="branch">
      <button type="button" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
        <Icon name={isOpen ? 'down' : 'right'} />
        <code className="label">{label}</code>
        <small>{`${kind}${countOf(group.size, noun)}`}</small>
        {!isOpen && <code className="muted cut">{group.preview}</code>}
      </button>
      {isOpen && (
        <div className="twigs" data-conversation={group.isConversation}>
          <Pages first={group} />
        </div>
      )}
    </li>
  )
}

/** Every field is shown, so the conversation is still exactly what was sent. */
function Message({ message }: { message: Group }) {
  const { role, reasoning, entries = [] } = message
  const content = entries.find(({ label }) => label === 'content')?.value
  return (
    <li className="message" data-role={role}>
      <h4>{role}</h4>
      {reasoning && (
        <details className="reasoning" open>
          <summary>Reasoning</summary>
          {reasoning.map((text) => (
            <ValueTree key={text.address.path.join()} value={text} />
          ))}
        </details>
      )}
      {content && <ValueTree value={content} />}
      <Fields group={message} except={['role', 'content']} />
    </li>
  )
}
