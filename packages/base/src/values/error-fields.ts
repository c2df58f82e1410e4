import { type AnyRecord, defineOwn, readField } from './records'

const HIDDEN_FIELDS = ['name', 'message', 'stack', 'cause', 'errors']

/** Everything that an error says, as one record. */
export function errorFields(error: Error): AnyRecord {
  const fields: AnyRecord = { ...error }
  for (const name of HIDDEN_FIELDS) if (name in error) fields[name] = (error as unknown as AnyRecord)[name]
  // A subclass's getters may read private fields, which no copy has.
  for (let type = Object.getPrototypeOf(error); type instanceof Error; type = Object.getPrototypeOf(type)) {
    for (const [name, { get }] of Object.entries(Object.getOwnPropertyDescriptors(type))) {
      if (get && !(name in fields)) fields[name] = readField(error, name)
    }
  }
  return fields
}

/** A blank error to fill with `setErrorField`, of the same class where that is safe to fake. */
export function blankErrorLike(error: Error): Error {
  // A DOMException's getters need internal slots, which a copy would lack.
  const isHostError = Object.prototype.toString.call(error) !== '[object Error]'
  return blankError(isHostError ? Error.prototype : Object.getPrototypeOf(error))
}

export function blankError(prototype: object): Error {
  const error = Object.setPrototypeOf(new Error(), prototype)
  delete error.stack
  return error
}

export function setErrorField(error: Error, name: string, value: unknown): void {
  if (name === 'name' && value === error.name) return
  defineOwn(
    error,
    name,
    value,
    name === 'errors' ? !(error instanceof AggregateError) : !HIDDEN_FIELDS.includes(name),
  )
}
