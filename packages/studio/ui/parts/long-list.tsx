import { type KeyboardEvent, type ReactNode, useLayoutEffect, useRef, useState } from 'react'
import { useSize } from './use-size'

const ROW_HEIGHT = 30
const SPARE_ROWS = 5

interface LongListProps<Item> {
  label: string
  items: readonly Item[]
  /** The index of the item to keep in view, or -1. */
  selected: number
  /** For the arrow keys. */
  onSelect(item: Item): void
  /** Draws the items in view, and a few around them, as rows of one height. */
  children(items: Item[]): ReactNode
  /** What stays above the rows, and is as wide as they are. */
  header(items: Item[]): ReactNode
}

export function LongList<Item>({ label, items, selected, onSelect, header, children }: LongListProps<Item>) {
  const ref = useRef<HTMLElement>(null)
  const { height } = useSize(ref)
  const [scrollTop, setScrollTop] = useState(0)

  useLayoutEffect(() => {
    const list = ref.current as HTMLElement
    const top = selected * ROW_HEIGHT
    const isInView = top >= list.scrollTop && top + 2 * ROW_HEIGHT <= list.scrollTop + list.clientHeight
    if (selected >= 0 && !isInView) list.scrollTop = top - list.clientHeight / 2
  }, [selected])

  function onKeyDown(event: KeyboardEvent): void {
    const item = items[selected + ({ ArrowDown: 1, ArrowUp: -1 }[event.key] ?? Number.NaN)]
    if (item === undefined) return
    event.preventDefault()
    // The row that has the focus may scroll out of the document.
    ref.current?.focus()
    onSelect(item)
  }

  const first = Math.max(0, Math.floor(scrollTop / ROW_HEIGHT) - SPARE_ROWS)
  const shown = items.slice(first, first + Math.ceil(height / ROW_HEIGHT) + 2 * SPARE_ROWS)
  return (
    <section
      ref={ref}
      className="long-list"
      aria-label={label}
      tabIndex={-1}
      onKeyDown={onKeyDown}
      onScroll={({ currentTarget }) => setScrollTop(currentTarget.scrollTop)}
    >
      <header className="row">{header(shown)}</header>
      <div style={{ height: items.length * ROW_HEIGHT, paddingTop: first * ROW_HEIGHT }}>
        {children(shown)}
      </div>
    </section>
  )
}
