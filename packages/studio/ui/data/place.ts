import { useMemo, useSyncExternalStore } from 'react'
import type { VersionId } from '../../src/protocol'
import { toQuery } from './request'

/** What the page is showing. All of it is in the address, so any link can be shared. */
export type Place = {
  [Field in 'run' | 'view' | 'step' | 'key' | 'version' | 'isLocal' | 'other']?: string | undefined
}

function parse(hash: string): Place {
  return Object.fromEntries(new URLSearchParams(hash.slice(1)))
}

function subscribe(onChange: () => void): () => void {
  addEventListener('hashchange', onChange)
  return () => removeEventListener('hashchange', onChange)
}

export function usePlace(): Place {
  const hash = useSyncExternalStore(subscribe, () => location.hash)
  return useMemo(() => parse(hash), [hash])
}

export function hrefOf(place: Place): string {
  return `#${toQuery(place)}`
}

export function go(place: Place, how: 'assign' | 'replace' = 'assign'): void {
  location[how](hrefOf(place))
}

/** The same view, with this step open, or none. */
export function atStep(place: Place, step: string | undefined): Place {
  return { ...place, step, key: undefined, version: undefined, isLocal: undefined }
}

export function atVersion(place: Place, { key, version, isLocal }: VersionId): Place {
  return { ...place, key, version: String(version), isLocal: isLocal && 'true' }
}
