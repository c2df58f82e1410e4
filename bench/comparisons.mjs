// A contender is written as "library workload size". Each comparison measures `ours` beside its `others`. A
// bar is an upper limit, either on the ratio of ours to the other (`ratio`) or on our own figure (`most`).

const STEP = 'µs/step'

const chain = (size) => ({
  title: `Chain of ${size.toLocaleString('en')}`,
  unit: STEP,
  ours: `packflow chain ${size}`,
  others: {
    [`pocketflow chain ${size}`]: { ratio: 1 },
    [`mastra chain ${size}`]: {},
    [`langgraph chain ${size}`]: {},
  },
})

/**
 * With ten times the work, a step may cost a little more as the data outgrows the caches, but not twice as
 * much.
 */
const tenfold = (title, workload, size, unit = STEP, ratio = 2) => ({
  title: `Tenfold: ${title}`,
  unit,
  ours: `${workload} ${size * 10}`,
  others: { [`${workload} ${size}`]: { ratio } },
})

/** One program, from same-programs.mjs, on both libraries. */
const besidePocketFlow = (title, workload, ratio, library = 'packflow') => ({
  title,
  unit: STEP,
  ours: `${library} ${workload}`,
  others: { [`pocketflow ${workload}`]: { ratio } },
})

export const COMPARISONS = [
  chain(100),
  chain(1000),
  besidePocketFlow('Same program: ParallelBatchNode of 10,000', 'parallelBatchNode 10000', 4),
  besidePocketFlow('Same program: BatchNode of 10,000', 'batchNode 10000', 2),
  besidePocketFlow('Same program: ParallelBatchFlow of 10,000', 'parallelBatchFlow 10000', 1.5),
  besidePocketFlow('Same program: BatchFlow of 10,000', 'batchFlow 10000', 1.5),
  besidePocketFlow('Same program: build a flow of five nodes and run it', 'buildAndRun 5', 6),
  besidePocketFlow('Same program: chain of 1,000 on the PocketFlow layer', 'chain 1000', 2, 'packflow-layer'),
  ...[
    ['push to one array, on a Backpack', 'pushOnBackpack', 'pushPlain'],
    ['push to one array, in a durable run', 'pushDurable', 'pushPlain'],
    ['read a row of a frozen table, on a Backpack', 'readFrozenOnBackpack', 'readPlain'],
  ].map(([words, ours, plain]) => ({
    title: `Shared value: 10,000 branches that each ${words}`,
    unit: 'ms',
    ours: `shared-value ${ours} 10000`,
    others: { [`shared-value ${plain} 10000`]: { most: 3000 } },
  })),
  {
    title: 'Fan-out of 10,000',
    unit: STEP,
    ours: 'packflow fanOut 10000',
    others: {
      'mastra fanOut 10000': {},
      'langgraph fanOut 10000': {},
    },
  },
  {
    title: 'Loop of 1,000,000: time',
    unit: STEP,
    ours: 'packflow loop 1000000',
    others: { 'packflow loop 100000': { ratio: 1.2 }, 'pocketflow loop 1000000': {} },
  },
  {
    title: 'Loop of 1,000,000: peak memory',
    unit: 'MB',
    ours: 'packflow loopMemory 1000000',
    others: { 'packflow loopMemory 100000': { ratio: 1.2 }, 'pocketflow loopMemory 1000000': {} },
  },
  ...['Global', 'Local'].map((scope) => ({
    title: `Chain of 1,000 beside 1 MB of ${scope.toLowerCase()} memory`,
    unit: STEP,
    ours: `packflow chainBeside${scope} 1000`,
    others: { 'packflow chain 1000': { ratio: 1.2 } },
  })),
  {
    title: 'Chain of 100 with events, history and a subscriber',
    unit: STEP,
    ours: 'packflow observedChain 100',
    others: { 'mastra observedChain 100': { ratio: 1 / 25 }, 'langgraph observedChain 100': {} },
  },
  ...[
    ['with', 'Events'],
    ['without', ''],
  ].flatMap(([word, suffix]) => [
    {
      title: `Durable chain of 100, ${word} stored events`,
      unit: STEP,
      ours: `packflow-durable chain${suffix} 100`,
      others: { 'langgraph durableChain 100': {}, 'mastra durableChain 100': { ratio: 1 / 8 } },
    },
    {
      title: `Durable size of 500 appends of 1 KB, ${word} stored events`,
      unit: 'MB',
      ours: `packflow-durable size${suffix} 500`,
      others: { 'langgraph durableSize 500': { most: 2 } },
    },
  ]),
  {
    title: 'Durable resume after 100,000 steps',
    unit: 'ms',
    ours: 'packflow-durable resume 100000',
    others: { 'packflow-durable resume 10000': { most: 1000 } },
  },
  {
    title: 'Durable look for due runs among 100,000 sleeping ones',
    unit: 'µs',
    ours: 'packflow-durable recoverAmongSleepers 100000',
    others: { 'packflow-durable recoverAmongSleepers 1': { ratio: 2 } },
  },
  ...[
    ['', ''],
    [' with contracts', 'WithContracts'],
  ].map(([words, suffix]) => ({
    title: `Load of 20,000 nodes${words}`,
    unit: 'ms',
    ours: `packflow-config load${suffix} 20000`,
    others: { [`packflow-config load${suffix} 2000`]: { ratio: 10 } },
  })),
  {
    title: 'Bundle of core, minified and gzipped',
    unit: 'KB',
    ours: 'footprint coreSize 1',
    others: { 'footprint langgraphSize 1': { most: 48 } },
  },
  {
    title: 'Import of core',
    unit: 'ms',
    ours: 'footprint coreImport 1',
    others: { 'footprint langgraphImport 1': {} },
  },
  ...[10, 100].map((turns) => ({
    title: `Agent of ${turns} turns`,
    unit: 'µs/turn',
    ours: `agent packflow ${turns}`,
    others: {
      [`agent aiGenerateText ${turns}`]: { ratio: 1 },
      [`agent aiStreamText ${turns}`]: { ratio: 1 },
    },
  })),
  ...[
    ['in one file', ''],
    ['without the other providers', 'Alone'],
    ['with code splitting', 'Split'],
  ].map(([words, suffix]) => ({
    title: `Bundle of ChatNode and one provider, ${words}`,
    unit: 'KB',
    ours: `chat-bundle chatNode${suffix} 1`,
    others: { [`chat-bundle streamText${suffix} 1`]: { ratio: 1 } },
  })),
  {
    title: 'Server with 500 chats at once',
    unit: 'ms',
    ours: 'chat-server concurrent 500',
    others: { 'chat-server aiSdkConcurrent 500': {} },
  },
  ...[1, 20, 200].map((turn) => ({
    title: `Server's first token at turn ${turn}`,
    unit: 'ms',
    ours: `chat-server firstToken ${turn}`,
    others: { [`chat-server aiSdkFirstToken ${turn}`]: {} },
  })),
  {
    title: "Server's store after a thread of 200 turns",
    unit: 'KB',
    ours: 'chat-server threadSize 200',
    others: { 'chat-server threadSize 20': { ratio: 11 } },
  },
  tenfold('chain', 'packflow chain', 1000),
  tenfold('fan-out', 'packflow fanOut', 10000),
  tenfold('chain beside global memory', 'packflow chainBesideGlobal', 1000),
  tenfold('chain beside local memory', 'packflow chainBesideLocal', 1000),
  tenfold('loop', 'packflow loop', 1000000),
  tenfold('chain with events', 'packflow observedChain', 100),
  tenfold('shared value, held memory', 'shared-value pushHeldMemory', 1000, 'MB', 12),
  tenfold('shared value, stored size', 'shared-value pushStoredSize', 1000, 'MB', 12),
  tenfold('durable chain', 'packflow-durable chainEvents', 100),
  tenfold('reuse of a batch', 'reuse match', 1000),
  tenfold('durable size', 'packflow-durable sizeEvents', 500, 'MB', 11),
]
