import { isObject, isPlainObject } from '@packflow/base'
import { isSecretName } from './secret-names'
import { TextIndex } from './text-index'

export const REDACTED = '***'

/**
 * If a value is secret only because of its field's name, it is redacted in other text only from this length
 * on.
 */
const MIN_INFERRED_LENGTH = 4

/** The secret strings of one run, which are removed from any text that holds them. */
export class Secrets {
  private readonly texts = new TextIndex()
  /** Keys that hold a secret whatever their name. */
  readonly keys = new Set<string>()

  /** Increases with each new secret, which means that earlier redactions must be done again. */
  get revision(): number {
    return this.texts.size + this.keys.size
  }

  /** Adds every string in `value`. */
  add(value: unknown, minLength = 1): void {
    forEachField(value, (_, field) => {
      if (typeof field === 'string' && field.length >= minLength) this.addText(field)
    })
  }

  /** Adds what `value` holds, at any depth, under a secret's name. */
  addNamed(value: unknown): void {
    forEachField(value, (name, field) => this.addIfNamed(name, field))
  }

  /** The same for an object's own fields, whatever its class. Most such objects have none. */
  addFields(holder: object): void {
    for (const _ in holder) {
      this.addNamed({ ...holder })
      return
    }
  }

  addIfNamed(name: string, value: unknown): void {
    if (isSecretName(name)) this.add(value, MIN_INFERRED_LENGTH)
  }

  scrub(text: string): string {
    if (this.texts.size === 0) return text
    let clean = text
    // Longest first, so that a secret which contains another is removed completely.
    for (const secret of this.texts.findIn(text)) clean = clean.replaceAll(secret, REDACTED)
    return clean
  }

  /** How many characters at the end of `text` may be the start of a secret. */
  openLength(text: string): number {
    return this.texts.openLength(text)
  }

  private addText(secret: string): void {
    if (this.texts.has(secret)) return
    const inQuery = new URLSearchParams({ _: secret }).toString().slice(2)
    const inJson = JSON.stringify(secret).slice(1, -1)
    const afterScheme = secret.replace(/^(Bearer|Basic|token) +(?=\S{4})/i, '')
    const inUrl = new URL(`https://host/?${secret.replaceAll('#', '%23')}`).search.slice(1)
    const inComponent = encodeURIComponent(secret.replace(/\p{Cs}/gu, '\uFFFD'))
    const spellings = [secret, secret.trim(), inQuery, inUrl, inComponent, inJson, afterScheme]
    for (const spelling of spellings)
      if (spelling.length >= Math.min(secret.length, 4)) this.texts.add(spelling)
  }
}

function forEachField(root: unknown, visit: (name: string, value: unknown) => void): void {
  visit('', root)
  if (!isObject(root)) return
  const containers = [root]
  let seen: Set<object> | undefined
  function visitField(name: unknown, value: unknown): void {
    visit(typeof name === 'string' ? name : '', value)
    if (!isObject(value)) return
    seen ??= new Set(containers)
    if (!seen.has(value)) containers.push(value)
    seen.add(value)
  }
  for (const container of containers) {
    if (container instanceof Map) for (const [name, value] of container) visitField(name, value)
    else if (container instanceof Set || Array.isArray(container))
      for (const value of container) visitField('', value)
    else if (isPlainObject(container))
      for (const name of Object.keys(container)) visitField(name, container[name])
  }
}
