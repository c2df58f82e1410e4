import type { Some } from '../../src/protocol'
import { formatCount } from './format'
import { IconButton } from './icon'

interface PagerProps {
  offset: number
  pageSize: number
  size: number
  unit: string
  onMove(offset: number): void
}

/** A page takes the place of the last, so the document stays small however far one reads. */
export function Pager({ offset, pageSize, size, unit, onMove }: PagerProps) {
  if (size <= pageSize && offset === 0) return null
  const end = Math.min(offset + pageSize, size)
  const lastOffset = Math.floor(Math.max(size - 1, 0) / pageSize) * pageSize
  return (
    <div className="pager">
      <IconButton
        icon="left"
        label="Previous page"
        disabled={offset === 0}
        onClick={() => onMove(Math.max(0, offset - pageSize))}
      />
      <IconButton icon="right" label="Next page" disabled={end === size} onClick={() => onMove(end)} />
      <span>
        {formatCount(offset + 1)}–{formatCount(end)} of {formatCount(size)} {unit}
      </span>
      <button type="button" className="text-button" onClick={() => onMove(end === size ? 0 : lastOffset)}>
        {end === size ? 'Start' : 'End'}
      </button>
    </div>
  )
}

/** Says how much of a list was left out. */
export function Rest({ of: { items, total } }: { of: Some<unknown> }) {
  return total > items.length ? <p className="muted">And {formatCount(total - items.length)} more.</p> : null
}
