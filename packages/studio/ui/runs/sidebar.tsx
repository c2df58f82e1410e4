import { useLayoutEffect, useState } from 'react'
import type { RunList, RunRow } from '../../src/protocol'
import { hrefOf, usePlace } from '../data/place'
import { countOf, formatDuration, formatMoment, formatTokens } from '../parts/format'
import { IconButton } from '../parts/icon'
import { StatusIcon } from '../parts/status'

const STATUSES = ['running', 'paused', 'failed', 'completed', 'cancelled']
const THEME_KEY = 'packflow-studio-theme'

interface SidebarProps {
  list: RunList | undefined
  query: { limit: number; status?: string | undefined }
  onQuery(query: SidebarProps['query']): void
  problem: string | undefined
}

export function Sidebar({ list, query, onQuery, problem }: SidebarProps) {
  const warning = problem ?? list?.source.warning
  return (
    <nav className="sidebar" aria-label="Runs">
      <header className="line brand">
        <span className="logo" />
        <strong>Packflow</strong>
        <span className="muted">Studio</span>
        <span className="spacer" />
        <ThemeButton />
      </header>
      <div className="line source">
        <span className="cut muted">{list?.source.label}</span>
        <span className="spacer" />
        <select
          aria-label="Status"
          value={query.status ?? ''}
          onChange={({ target }) => onQuery({ ...query, status: target.value || undefined })}
        >
          <option value="">All runs</option>
          {STATUSES.map((status) => (
            <option key={status}>{status}</option>
          ))}
        </select>
      </div>
      <div className="runs">
        {list?.runs.map((run) => (
          <RunLink key={run.runId} run={run} />
        ))}
        {list?.runs.length === 0 && query.status && <p className="muted">No run is {query.status}.</p>}
        {list?.hasMore && (
          <button
            type="button"
            className="button"
            onClick={() => onQuery({ ...query, limit: query.limit + 50 })}
          >
            Show older runs
          </button>
        )}
      </div>
      {warning && (
        <p className="warning" role="status">
          {warning}
        </p>
      )}
    </nav>
  )
}

function RunLink({ run: { runId, flowName, status, startedAt, totals } }: { run: RunRow }) {
  const { run: current, view } = usePlace()
  return (
    <a className="run-link" href={hrefOf({ run: runId, view })} aria-current={runId === current}>
      <StatusIcon status={status} />
      <strong className="cut">{flowName}</strong>
      <small>{totals && formatDuration(totals.durationMs)}</small>
      <small className="cut" title={runId}>
        {formatMoment(startedAt)} · {runId}
      </small>
      <small>{totals && (formatTokens(totals.tokens) || countOf(totals.stepCount, 'step'))}</small>
    </a>
  )
}

/** The system's theme holds until the reader picks one. */
function ThemeButton() {
  const [theme, setTheme] = useState(() => localStorage.getItem(THEME_KEY) ?? '')
  useLayoutEffect(() => {
    document.documentElement.style.colorScheme = theme
    localStorage.setItem(THEME_KEY, theme)
  }, [theme])

  function toggle(): void {
    const isDark = theme ? theme === 'dark' : matchMedia('(prefers-color-scheme: dark)').matches
    setTheme(isDark ? 'light' : 'dark')
  }
  return <IconButton icon="theme" label="Switch the theme" onClick={toggle} />
}
