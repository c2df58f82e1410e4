import { type AnyRecord, decodeValue, encodeValue } from '@packflow/base'
import { getOwn } from '@packflow/base/internal'
import { checkContract, type DataContract } from '@packflow/contracts'
import { PackflowError } from '@packflow/core'
import { isSecretName } from '@packflow/telemetry/internal'
import type { InputEdits, InputField } from '../protocol'
import { type KnownFlow, planOfKnown } from '../runs/known-flows'

/** A longer text makes a text area crawl. */
const MAX_EDITABLE = 100_000

/**
 * A field for each key that the flow needs, or that the earlier run had. Secrets get no field, because they
 * come from the studio's options.
 */
export function fieldsOf(known: KnownFlow, earlier: AnyRecord = {}): InputField[] {
  const { json } = known
  const entry = [...json.nodes, ...json.groups].find(({ id }) => id === json.flow.entry)
  const needed = contractOf(known)
  const fields = new Map<string, InputField>()
  for (const field of [...(json.flow.inputs ?? []), ...(entry?.inputs ?? [])])
    if (Object.hasOwn(needed, field.key)) fields.set(field.key, field)
  for (const [key, value] of Object.entries(earlier)) {
    const text = JSON.stringify(encodeValue(value), null, 2)
    fields.set(key, {
      ...fields.get(key),
      key,
      ...(text.length > MAX_EDITABLE ? { isTooLong: true } : { json: text }),
    })
  }
  return [...fields.values()].filter(({ key }) => !isSecretName(key))
}

/** The earlier input with the edits made. It throws unless the flow can start with that. */
export async function editInput(
  known: KnownFlow,
  earlier: AnyRecord,
  edits: InputEdits,
  secrets: AnyRecord = {},
): Promise<AnyRecord> {
  const values = new Map(Object.entries(earlier))
  for (const [key, json] of Object.entries(edits)) {
    if (json === null) values.delete(key)
    else values.set(key, parseValue(json, `The value of "${key}"`))
  }
  const { violations } = await checkContract(
    contractOf(known),
    (key) => getOwn(secrets, key) ?? values.get(key),
  )
  if (violations.length === 0) return Object.fromEntries(values)
  const lines = violations.map(({ key, errors }) =>
    isSecretName(key)
      ? `"${key}" is a secret. Give it to the studio when you start that.`
      : `"${key}": ${errors.slice(0, 5).join('; ')}`,
  )
  throw new PackflowError('INVALID_REQUEST', ['The input does not fit the flow.', ...lines].join('\n'))
}

export function parseValue(json: string, what: string): unknown {
  try {
    return decodeValue(JSON.parse(json))
  } catch (cause) {
    const message = `${what} is not valid JSON: ${(cause as Error).message}. Text needs double quotes around it.`
    throw new PackflowError('INVALID_REQUEST', message, { cause })
  }
}

/** If a flow declares no inputs, it needs those of its first node, unless its own code may write them. */
function contractOf(known: KnownFlow): DataContract {
  const { checkedInputs, inputs, inner, opaque } = planOfKnown(known).root
  return { ...checkedInputs, ...(!inputs && !inner?.inputs && !opaque && inner?.entry.checkedInputs) }
}
