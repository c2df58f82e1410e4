import type { ReactNode } from 'react'
import { IconButton } from './icon'

interface PanelProps {
  label: string
  title: ReactNode
  facts: ReactNode
  onClose(): void
  children: ReactNode
}

export function Panel({ label, title, facts, onClose, children }: PanelProps) {
  return (
    <aside className="panel" aria-label={label}>
      <header>
        <div className="line">
          {title}
          <span className="spacer" />
          <IconButton icon="close" label="Close the panel" onClick={onClose} />
        </div>
        <div className="facts">{facts}</div>
      </header>
      <div className="panel-body">{children}</div>
    </aside>
  )
}

export function Section({
  title,
  aside,
  children,
}: {
  title: string
  aside?: ReactNode
  children: ReactNode
}) {
  return (
    <section className="section" aria-label={title}>
      <header className="line">
        <h3>{title}</h3>
        <span className="spacer" />
        {aside}
      </header>
      {children}
    </section>
  )
}
