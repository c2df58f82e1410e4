import type { Backpack } from '@packflow/backpack'
import { bindingOf } from '@packflow/backpack/internal'
import type { EventStreamer } from '@packflow/telemetry'
import { isStreamer } from '@packflow/telemetry/internal'
import * as z from 'zod'
import type { Manifest } from '../config/flow-config'
import { DependencyContainer } from '../dependencies/dependency-container'
import { createStreamerSchema, provideStreamer } from '../dependencies/event-streamer-provider'
import { type Resolved, resolveReferences } from '../references/resolve-references'
import type { Path } from '../text/source'
import { checkParams } from './check-params'
import type { Loading } from './loading'

/** A container with what a manifest asks for and `outer` lacks. A provider runs when its key is first used. */
export function loadManifest(
  manifest: Manifest,
  outer: DependencyContainer,
  at: Path,
  loading: Loading,
): DependencyContainer {
  const { env, problems } = loading
  const deps = new DependencyContainer(outer)
  const providers = outer.getProviders()
  for (const [key, entry] of Object.entries(manifest)) {
    const path = [...at, key]
    const { type, config = {} } = typeof entry === 'string' ? { type: entry } : entry
    const resolved = resolveReferences(config, [...path, 'config'], env, problems)
    const provider = providers.get(type)
    const isDefaultStreamer = type === 'default' && key === 'eventStreamer' && !outer.has(key)
    if (!provider && (type === 'EventStreamer' || isDefaultStreamer)) {
      deps.register(key, loadStreamer(resolved, streamerIn(outer, key, path, loading), deps, path, loading))
    } else if (!outer.has(key)) {
      if (provider) deps.registerFactory(key, () => provider(resolved.values, deps))
      else {
        const hint = problems.suggest(type, () => [...providers.keys(), 'EventStreamer'], 'The providers are')
        const fix = `Use deps.register('${key}', …) or deps.registerProvider('${type}', …).`
        problems.add(
          path,
          `Dependency '${key}' not found, and nothing provides the type "${type}".${hint} ${fix}`,
        )
      }
    }
  }
  return deps
}

export function streamerIn(
  deps: DependencyContainer,
  key: string,
  path: Path,
  loading: Loading,
): EventStreamer | undefined {
  const held = heldIn(deps, key, path, loading)
  if (isStreamer[0](held)) return held as EventStreamer
  if (held != null && !loading.standIns)
    loading.problems.warn(
      path,
      `The container's "${key}" is not an EventStreamer, so it gets no events. Register a new EventStreamer() from 'packflow'.`,
    )
  return undefined
}

export function backpackIn(deps: DependencyContainer, loading: Loading): Backpack | undefined {
  const held = heldIn(deps, 'backpack', ['dependencies', 'backpack'], loading)
  return bindingOf(held) && (held as Backpack)
}

/** This runs the key's factory or provider. If that throws, it is reported at `path`. */
function heldIn(deps: DependencyContainer, key: string, path: Path, { problems }: Loading): unknown {
  try {
    return deps.has(key) ? deps.get(key) : undefined
  } catch (error) {
    problems.addThrown(path, error)
    return undefined
  }
}

function loadStreamer(
  resolved: Resolved,
  given: EventStreamer | undefined,
  deps: DependencyContainer,
  path: Path,
  { problems }: Loading,
): EventStreamer {
  const schema = z.object({ config: createStreamerSchema() })
  const config = checkParams(
    { schema, entry: { config: resolved.values }, field: 'config', resolved, path },
    problems,
  )
  const streamer = provideStreamer(config ?? {}, deps)
  // Both the file's sinks and the caller's subscribers should get the events. A sub-flow needs nothing more,
  // because its events already reach the streamers of the enclosing flows.
  const isOutermost = path[0] === 'dependencies'
  if (given && isOutermost) streamer.subscribe('*', (event) => given.emit(event))
  return streamer
}
