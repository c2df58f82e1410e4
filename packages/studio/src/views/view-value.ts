import { type AnyRecord, describeType, isObject, isPlainObject, summarize } from '@packflow/base'
import { kindOf } from '@packflow/base/internal'
import { PackflowError } from '@packflow/core'
import type { ValueAddress, ValueView } from '../protocol'
import { viewFile } from './attachments'
import { entriesOf } from './entries-of'

const TEXT_PAGE = 10_000
const NESTED_TEXT_PAGE = 2_000
const GROUP_PAGE = 50
/** A nested group is shown open if it is small, is near the top, and the page has room for it. */
const OPEN = { size: 12, depth: 2, rows: 40 }
const REPEATED = ['parts', 'reasoning']

/** The part of `root` that a path of positions leads to. */
export function partOf(root: unknown, path: readonly number[]): unknown {
  return path.reduce((value, index) => {
    const entries = entriesOf(value)
    if (entries && index < entries.size) return entries.valueAt(index)
    throw new PackflowError('VALUE_NOT_FOUND', 'This value has changed since it was shown. Open it again.')
  }, root)
}

/** The page of `value` that starts at `offset`. */
export function viewValue(value: unknown, address: ValueAddress, offset = 0): ValueView {
  let room = OPEN.rows

  function view(part: unknown, path: number[], depth: number, isMessage = false): ValueView {
    const here = { ...address, path }
    const start = depth === 0 ? offset : 0
    if (typeof part === 'string') {
      const pageSize = depth === 0 ? TEXT_PAGE : NESTED_TEXT_PAGE
      const text = part.slice(boundary(part, start), boundary(part, start + pageSize))
      return { address: here, kind: 'text', text, offset: start, size: part.length, pageSize }
    }
    const entries = entriesOf(part)
    const type = describeType(part)
    if (!entries) return { address: here, kind: 'scalar', type, text: describeScalar(part) }

    const { size } = entries
    const isConversation = Array.isArray(part) && size > 0 && part.every(isChatMessage)
    const file = viewFile(part)
    const isOpen =
      depth === 0 ||
      isMessage ||
      file !== undefined ||
      (Array.isArray(part) && viewFile(part[0]) !== undefined) ||
      (isConversation && depth === 1 && room > 0) ||
      (depth <= OPEN.depth && size <= Math.min(OPEN.size, room))
    const count = Math.max(0, Math.min(GROUP_PAGE, size - start))
    if (isOpen) room -= count
    const entryAt = (_: unknown, index: number) => {
      const label = entries.labelAt(start + index).slice(0, 200)
      // These fields repeat what the message already shows. An infinite depth makes them start closed.
      const level = isMessage && REPEATED.includes(label) ? Infinity : depth + 1
      return {
        label,
        value: view(entries.valueAt(start + index), [...path, start + index], level, isConversation),
      }
    }
    const thoughts = isMessage ? reasoningOf(part as AnyRecord) : []
    const reasoning = thoughts.map((inner) => view(partOf(part, inner), [...path, ...inner], depth + 1))
    return {
      address: here,
      kind: 'group',
      type,
      preview: summarize(part, 120),
      offset: start,
      size,
      pageSize: GROUP_PAGE,
      ...(isConversation && { isConversation }),
      ...(isMessage && { role: (part as { role: string }).role }),
      ...(reasoning.length > 0 && { reasoning }),
      ...(file && { file }),
      ...(isOpen && { entries: Array.from({ length: count }, entryAt) }),
    }
  }

  return view(value, address.path, 0)
}

export function describeScalar(value: unknown): string {
  if (typeof value === 'bigint') return `${value}n`
  if (!isObject(value)) return Object.is(value, -0) ? '-0' : String(value)
  if (kindOf(value) === 'bytes') return `${describeType(value)} of ${(value as ArrayBuffer).byteLength} bytes`
  if (value instanceof Date) return value.toJSON() ?? 'Invalid Date'
  return `${describeType(value)} ${String(value).slice(0, 200)}`
}

function isChatMessage(value: unknown): boolean {
  return (
    isPlainObject(value) && typeof value.role === 'string' && value.role.length < 40 && 'content' in value
  )
}

/** The paths to a message's reasoning: in its `parts`, or in an older message in its `reasoning`. */
function reasoningOf(message: AnyRecord): number[][] {
  const field = Array.isArray(message.parts) && message.parts.length > 0 ? 'parts' : 'reasoning'
  const list = message[field]
  if (!Array.isArray(list)) return []
  const position = Object.keys(message).indexOf(field)
  return list.slice(0, GROUP_PAGE).flatMap((part: unknown, index) => {
    if (!isPlainObject(part) || typeof part.text !== 'string' || part.text === '') return []
    const isReasoning = field === 'reasoning' || part.type === 'reasoning'
    return isReasoning ? [[position, index, Object.keys(part).indexOf('text')]] : []
  })
}

/** Moves a cut out of the middle of a surrogate pair. */
function boundary(text: string, index: number): number {
  return index > 0 && (text.codePointAt(index - 1) ?? 0) > 0xffff ? index + 1 : index
}
