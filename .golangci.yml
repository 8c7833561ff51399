version: "2"
run:
  allow-parallel-runners: true
linters:
  default: standard
  enable:
    - bodyclose
    - copyloopvar
    - errorlint
    - misspell
    - nolintlint
    - unconvert
    - usestdlibvars
  settings:
    staticcheck:
      # ST1005 wants lower-case messages, but many of ours keep TinkerPop's wording.
      # The QF checks are an editor's refactorings, not faults.
      checks: [all, -ST1005, -QF*]
  exclusions:
    presets:
      - std-error-handling
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
