import { memoryStore, Runner } from '../index'

/** A store whose `cut`th write, which may or may not land, is the last thing that its process does. */
function dyingStore(store, cut, lands) {
  const dying = { ...store, writes: 0 }
  for (const method of ['create', 'append', 'update']) {
    dying[method] = async (...parameters) => {
      if (++dying.writes < cut) return store[method](...parameters)
      if (dying.writes === cut && lands) await store[method](...parameters)
      throw new Error('crash')
    }
  }
  return dying
}

/** Starts the run or picks it up, and answers each question until it is over. */
async function drive(runner, flow, input, options) {
  const { secrets } = options
  let run = (await runner.get('run'))
    ? await runner.resume(flow, 'run', { secrets })
    : await runner.start(flow, input, { runId: 'run', ...options })
  while (run.status === 'paused' && run.pending[0].question?.kind !== 'budget')
    run = await runner.resume(flow, 'run', { secrets, answers: { [run.pending.at(-1).id]: 'yes' } })
  return run
}

/** Drives a run to its end. At its `cut`th write the process dies, and another takes over. */
export async function finishAfterCut(
  flow,
  input,
  cut = Infinity,
  lands = false,
  onCrash = () => {},
  options = {},
) {
  const store = memoryStore()
  const dying = dyingStore(store, cut, lands)
  const survivor = new Runner({ store })
  const run = await drive(new Runner({ store: dying }), flow, input, options).catch(async (error) => {
    if (error.code !== 'STORE_FAILED') throw error
    onCrash()
    // As when the dead process's lease has run out.
    const record = await store.get('run')
    if (record) await store.update('run', record.revision, { lease: null })
    return drive(survivor, flow, input, options)
  })
  return { run, store, writes: dying.writes, stored: await survivor.get('run') }
}
