import type { Diff } from '../../src/protocol'

export function Differences({ diff: { differences, hasMore } }: { diff: Diff }) {
  if (differences.length === 0) return <p className="muted">It was written again with an equal value.</p>
  return (
    <ul className="differences">
      {differences.map(({ path, before, after }, index) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: long paths are cut and may be alike, and rows hold no state
        <li key={index}>
          {path && <code className="label">{path}</code>}
          {before !== undefined && <del>{before}</del>}
          {after !== undefined && <ins>{after}</ins>}
        </li>
      ))}
      {hasMore && <li className="muted">And more differences.</li>}
    </ul>
  )
}
