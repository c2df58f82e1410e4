import { useLayoutEffect, useState } from 'react'
import type { RunList, RunRow } from '../../src/protocol'
import { hrefOf, usePlace } from '../data/place'
import { countOf, formatCost, formatDuration, formatMoment, formatTokens } from '../parts/format'
import { Icon, IconButton } from '../parts/icon'
import { StatusIcon } from '../parts/status'
import { StartDialog } from '../start/start-dialogs'

const STATUSES = ['running', 'paused', 'failed', 'completed', 'cancelled']
const THEME_KEY = 'packflow-studio-theme'

type Filter = 'status' | 'flowName' | 'search'
export type ListQuery = { limit: number } & { [Name in Filter]?: string | undefined }

interface SidebarProps {
  list: RunList | undefined
  query: ListQuery
  onQuery(query: ListQuery): void
  problem: string | undefined
}

export function Sidebar({ list, query, onQuery, problem }: SidebarProps) {
  const warning = problem ?? list?.source.warning
  const startable = list?.startable ?? []
  const [isStarting, setStarting] = useState(false)
  const filter = (name: Filter, label: string, any: string, choices: string[]) => (
    <select
      aria-label={label}
      value={query[name] ?? ''}
      onChange={({ target }) => onQuery({ ...query, [name]: target.value || undefined })}
    >
      <option value="">{any}</option>
      {choices.map((choice) => (
        <option key={choice}>{choice}</option>
      ))}
    </select>
  )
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
        {startable.length > 0 && (
          <button type="button" className="button small" onClick={() => setStarting(true)}>
            <Icon name="plus" />
            New run
          </button>
        )}
      </div>
      <search className="filters">
        <input
          type="search"
          aria-label="Search the runs"
          placeholder="Search by id, flow or error"
          value={query.search ?? ''}
          onChange={({ target }) => onQuery({ ...query, search: target.value || undefined })}
        />
        {filter('flowName', 'Flow name', 'All flows', list?.flowNames ?? [])}
        {filter('status', 'Status', 'Any status', STATUSES)}
      </search>
      <div className="runs">
        {list?.runs.map((run) => (
          <RunLink key={run.runId} run={run} />
        ))}
        {list?.runs.length === 0 && (query.status || query.flowName || query.search) && (
          <p className="muted">No run fits.</p>
        )}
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
      {!warning && list?.reloadedAt && (
        <p className="muted" role="status">
          Loaded the new code at {new Date(list.reloadedAt).toLocaleTimeString()}
        </p>
      )}
      {isStarting && <StartDialog flowNames={startable} onClose={() => setStarting(false)} />}
    </nav>
  )
}

function RunLink({ run: { runId, flowName, status, startedAt, totals, usage, wakeAt } }: { run: RunRow }) {
  const size = totals && (formatTokens(totals.tokens) || countOf(totals.stepCount, 'step'))
  const { run: current, view } = usePlace()
  return (
    <a className="run-link" href={hrefOf({ run: runId, view })} aria-current={runId === current}>
      <StatusIcon status={status} />
      <strong className="cut">{flowName}</strong>
      <small>
        {status === 'paused' && wakeAt
          ? `until ${formatMoment(wakeAt)}`
          : totals && formatDuration(totals.durationMs)}
      </small>
      <small className="cut" title={runId}>
        {formatMoment(startedAt)} · {runId}
      </small>
      <small>{usage?.cost === undefined ? size : `cost ${formatCost(usage.cost)}`}</small>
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
