import { type AnyRecord, didYouMean } from '@packflow/base'
import { isSecretName } from '@packflow/telemetry/internal'
import type { Problems } from '../problems/problems'
import type { Path } from '../text/source'
import { mapData } from './map-data'
import { REFERENCE, refersToSecret, suggestReference } from './reference-syntax'
import { hasUrlPassword, type SecretTexts } from './secret-texts'

export type Environment = Readonly<Record<string, string | undefined>>

export interface Resolved {
  values: AnyRecord
  /** Where a variable was used, within `values`. */
  references: Path[]
  /** The places whose reference could not be resolved. Each has already been reported. */
  gaps: Path[]
  /** What each reference gave. */
  variables: string[]
  /** Undefined if there are none. */
  secrets: SecretTexts | undefined
}

/**
 * Under these names, `***` is taken for a secret that a `toConfig()` masked. Elsewhere it may be ordinary
 * text, such as a separator.
 */
const MAY_BE_SECRET = /token|key|pass|auth|pwd/i

/** A copy of `given` with each reference replaced. A reference inside a variable's value is left as it is. */
export function resolveReferences(
  given: AnyRecord,
  at: Path,
  env: Environment,
  problems: Problems,
): Resolved {
  const references: Path[] = []
  const gaps: Path[] = []
  const variables: string[] = []
  let secrets: Map<string, string> | undefined

  function noteSecret(text: string, written: string): void {
    if (text === '') return
    secrets ??= new Map()
    secrets.set(text, written)
    problems.secrets.add(text, 4)
  }

  function refuse(path: Path, message: string): string {
    problems.add([...at, ...path], message)
    gaps.push(path)
    return ''
  }

  function substitute(text: string, path: Path, isSecret: boolean): string {
    return text.replace(REFERENCE, (match, name?: string, fallback?: string) => {
      if (match === '$${') return '${'
      if (!name)
        return refuse(path, `A reference is \${NAME} or \${NAME:-default}. For a plain \${, write $\${.`)
      references.push(path)
      const value = Object.hasOwn(env, name) ? env[name] : undefined
      variables.push(value || (fallback ?? ''))
      if (value && (isSecret || isSecretName(name) || hasUrlPassword(value))) noteSecret(value, `\${${name}}`)
      if (value || fallback !== undefined) return value || (fallback as string)
      const hint = value === undefined && gaps.length === 0 ? didYouMean(name, Object.keys(env)) : ''
      return value ?? refuse(path, `The environment variable ${name} is not set.${hint || ' Set it.'}`)
    })
  }

  const values = mapData(given, (leaf, path, isSecret) => {
    const isText = typeof leaf === 'string'
    if (
      isText &&
      /^\*{3}(masked\*{3})?$/.test(leaf) &&
      (isSecret || MAY_BE_SECRET.test(String(path.at(-1))))
    ) {
      return refuse(
        path,
        `This secret was masked on export. Write "${suggestReference(path)}", and set that variable.`,
      )
    }
    if (isSecret && (isText ? leaf !== '' && !refersToSecret(leaf) : typeof leaf === 'number')) {
      const fix = `Write "${suggestReference(path)}", with no default, and set that variable.`
      return refuse(path, `A secret must not be written in a config. ${fix}`)
    }
    if (!isText || !leaf.includes('${')) return leaf
    const text = substitute(leaf, path, isSecret)
    if (isSecret) noteSecret(text, leaf)
    return text
  })
  return { values: values as AnyRecord, references, gaps, variables, secrets }
}
