import { matchGlobs } from './match-globs'

/** What seldom helps to explain a codebase: dependencies, build output, tests, tool settings and data. */
export const isExcludedByDefault: (path: string) => boolean = matchGlobs([
  '.*',
  '{node_modules,vendor,third_party,venv,__pycache__,dist,coverage}',
  '/{build,target,out}',
  '{test,tests,__tests__,test-support,testdata,fixtures}',
  '{*.test.*,*.test-d.*,*.spec.*,*_test.*,test_*.py}',
  '{*.lock,*-lock.json,*-lock.yaml,go.sum}',
  '*.{min.js,min.css,map,snap,svg,log,csv,tsv,jsonl}',
  '{LICENSE,LICENCE,CHANGELOG}{,.md,.txt}',
])
