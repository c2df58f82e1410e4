import { useState } from 'react'
import type { InputEdits, InputField } from '../../src/protocol'
import type { Parameters } from '../data/request'
import { useRequest } from '../data/use-request'

const CHOICES = /^"[^"\\]*"( \| "[^"\\]*")+$/

interface FormProps {
  /** A flow, or a run whose input fills the form. */
  of: Parameters
  edits: InputEdits
  onEdit(edits: InputEdits): void
}

/** Only what is edited is sent, so any other value stays exactly as the earlier run had it. */
export function InputForm({ of, edits, onEdit }: FormProps) {
  const { data, error } = useRequest<InputField[]>('inputs', of)
  const [added, setAdded] = useState<InputField[]>([])
  if (!data) return <p className={error ? 'problem' : 'loading'}>{error?.message ?? 'Loading…'}</p>
  const fields = [...data, ...added]

  function add(form: FormData): void {
    const key = String(form.get('key')).trim()
    if (key && !fields.some((field) => field.key === key)) setAdded([...added, { key }])
  }

  return (
    <>
      {fields.length === 0 && <p className="muted">This flow declares no inputs.</p>}
      {fields.map((field) => (
        <Field key={field.key} field={field} onChange={(json) => onEdit({ ...edits, [field.key]: json })} />
      ))}
      <form className="line" action={add}>
        <input name="key" aria-label="Another key" placeholder="Another key" autoComplete="off" required />
        <button type="submit" className="button">
          Add
        </button>
      </form>
    </>
  )
}

function Field({ field, onChange }: { field: InputField; onChange(json: string | null): void }) {
  const { key, schema, optional, description, json, isTooLong } = field
  const isUntyped = schema === undefined || schema === 'unknown'
  const [isText, setIsText] = useState((isUntyped || schema === 'string') && (json?.startsWith('"') ?? true))
  const choices =
    schema === 'boolean' ? ['true', 'false'] : CHOICES.test(schema ?? '') && schema?.split(/(?<=") \| (?=")/)
  const [text, setText] = useState<string>(json && isText ? JSON.parse(json) : (json ?? ''))

  function edit(value: string, asText = isText): void {
    setText(value)
    setIsText(asText)
    // A value that is too long to show has an empty field. Ticking "As JSON" must not remove it.
    if (value !== '' || text !== '') onChange(value === '' ? null : asText ? JSON.stringify(value) : value)
  }

  const types = isUntyped ? [] : [schema, !isText && !choices && 'as JSON']
  const hints = [...types, optional && 'optional'].filter(Boolean)
  return (
    <div className="field">
      <span className="line">
        <code className="key">{key}</code>
        <small className="cut spacer">{hints.join(', ')}</small>
        {isUntyped && (
          <label className="line">
            <input type="checkbox" checked={!isText} onChange={({ target }) => edit(text, !target.checked)} />
            As JSON
          </label>
        )}
      </span>
      {description && <span className="muted">{description}</span>}
      {choices ? (
        <select aria-label={key} value={text} onChange={({ target }) => edit(target.value)}>
          <option value="" />
          {choices.map((choice) => (
            <option key={choice} value={choice}>
              {String(JSON.parse(choice))}
            </option>
          ))}
        </select>
      ) : (
        <textarea
          aria-label={key}
          rows={Math.min(8, Math.max(text.split('\n').length, Math.ceil(text.length / 64)))}
          spellCheck={false}
          placeholder={isTooLong && 'Too long to edit here. It stays as it is, unless you write a new value.'}
          value={text}
          onChange={({ target }) => edit(target.value)}
        />
      )}
      {json?.includes('***') && text.includes('***') && (
        <p className="warning">Each *** hides a secret. If you edit this value, the run gets the stars.</p>
      )}
    </div>
  )
}
