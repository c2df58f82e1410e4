/** A value as a model should read it: text as it is, anything else as JSON. */
export function toText(value: unknown): string {
  return typeof value === 'string' ? value : toJson(value)
}

/** Also writes what `JSON.stringify` would refuse or turn into `{}`. `replace` sees each value before its `toJSON`. */
export function toJson(value: unknown, replace?: (value: unknown) => unknown): string {
  function replacer(this: Record<string, unknown>, key: string, json: unknown): unknown {
    if (!replace) return widen(json)
    const original = this[key]
    const replaced = replace(original)
    return widen(replaced === original ? json : replaced)
  }
  return JSON.stringify(value, replacer) ?? 'null'
}

function widen(value: unknown): unknown {
  if (typeof value === 'bigint') return String(value)
  if (value instanceof Map) return Object.fromEntries(value)
  if (value instanceof Set) return [...value]
  if (value instanceof Error) return { ...value, name: value.name, message: value.message }
  return value
}
