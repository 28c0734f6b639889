version: "2"

run:
  tests: true
  build-tags:
    - csmith
    - spin
    - kernel
    - browser
    - nats
    - checkers
    - eva
    - goblint
    - gcc
    - nidhugg

linters:
  default: standard
  enable:
    - bidichk
    - copyloopvar
    - durationcheck
    - errorlint
    - misspell
    - nilnesserr
    - nolintlint
    - revive
    - unconvert
    - usetesting
    - wastedassign

formatters:
  enable:
    - gofmt

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
