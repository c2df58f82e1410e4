import type { Diff } from '../../src/protocol'

export function Differences({ diff: { differences, hasMore } }: { diff: Diff }) {
  if (differences.length === 0) return <p className="muted">It was written again with an equal value.</p>
  return (
    <ul className="differences">
      {differences.map(({ path, before, after }, index) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: long paths are cut and may be alike, and rows hold no state
        <li key={index}>
          {path && <code className="label">{path}</code>}
          {before !== undefined && (
            <del>
              <Changed text={before} other={after} />
            </del>
          )}
          {after !== undefined && (
            <ins>
              <Changed text={after} other={before} />
            </ins>
          )}
        </li>
      ))}
      {hasMore && <li className="muted">And more differences.</li>}
    </ul>
  )
}

/** Highlights the words that differ, which are those between the texts' common start and common end. */
function Changed({ text, other }: { text: string; other: string | undefined }) {
  if (other === undefined) return text
  const [words = [], others = []] = [text, other].map((each) => each.split(/(\s+)/))
  const most = Math.min(words.length, others.length)
  let start = 0
  let end = 0
  while (start < most && words[start] === others[start]) start++
  while (start + end < most && words.at(-1 - end) === others.at(-1 - end)) end++
  if (start + end === 0) return text
  const rest = words.slice(words.length - end).join('')
  return (
    <>
      {words.slice(0, start).join('')}
      <mark>{words.slice(start, words.length - end).join('')}</mark>
      {rest.length > 300 ? `${rest.slice(0, 300)}…` : rest}
    </>
  )
}
