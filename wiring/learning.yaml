# yaml-language-server: $schema=wiring.schema.json
version: 1
summary: Lazy clause generation, with backjumping; the default.
extends: ac3
components:
  queue:    { type: priority-scheduler }
  search:   { type: backjumping }
  learner:  { type: conflict-analyser }
  nogoods:  { type: nogood-store }
  bundler:  { type: bundler }
  activity: { type: activity-brancher, decay: 0.97 }
  guide:    { type: solution-guided, share: 0.4 }
  phases:   { type: phase-saving, share: 0.5 }
  probing:  { type: objective-probing }
  restarts: { type: model-restarts }
  vertex:   { type: vertex }
  reconstruct:  { type: model-neighbourhoods }
  coefficients: { type: coefficients }
  duplicates:   { type: duplicates }
  congruences:  { type: congruences }
operators:
  all-different: [value, permutation, sparing-bounds]
  disjunctive:   [order, sparing-edge-finding]
wires:
  - presolve.round -> coefficients.reduce
  - presolve.round -> duplicates.reduce
  - presolve.round -> congruences.reduce
  # A failure becomes a nogood, and a level to go back to.
  - queue.failed       -> learner.analyse
  - learner.learned    -> nogoods.add
  - learner.backjump   -> search.backjump
  - search.blocked     -> nogoods.add
  # Nogoods narrow as constraints do, and the model's clauses join them.
  - variables.changed  -> nogoods.notify
  - nogoods.reinvoke   -> queue.enqueue
  - queue.dispatch     -> nogoods.invoke
  - trail.restored     -> nogoods.reinit
  - constraints.posted -> nogoods.adopt
  # Comparisons of two variables are gathered into one constraint.
  - constraints.posted -> bundler.adopt
  - search.propagate   -> bundler.flush
  - bundler.bundled    -> constraints.post
  - bundler.propagate  -> queue.run
  # Once the integers are fixed, the reals of a linear model are solved for, and not split.
  - constraints.posted -> vertex.posted
  - queue.fixpoint     -> vertex.narrow
  - reals.point        -> vertex.point
  # Where the model's own search has nothing to say, conflicts pick the atom and earlier values pick its side.
  - learner.conflict   -> activity.bump
  - trail.restored     -> activity.restored
  - search.complete    -> activity.choose
  - activity.chosen    -> guide.orient
  - activity.chosen    -> phases.orient
  - search.solution    -> guide.solution
  - trail.restored     -> phases.restored
  - search.solution    -> probing.solution
  - search.choose      -> probing.choose
  - queue.failed       -> restarts.failed
  - restarts.restart   -> search.restart
  # The model's own neighbourhoods, if it has any.
  - search.solution    -> reconstruct.solution
  - search.restarted   -> reconstruct.restarted
  - search.choose      -> reconstruct.choose
  - reconstruct.restart -> search.restart
free:
  components:
    probing:  { always: true }
    restarts: { type: luby-restarts, scale: 50 }
    nearby:   { type: neighbourhoods }
    turns:    { type: alternation }
    thrift:   { type: thrift }
    cores:    { type: core-guided }
    ascent:   { type: bound-probing }
    local:     { type: local-search }
    routes:    { type: route-moves }
    tabu:      { type: critical-path-tabu }
    annealing: { type: list-annealing }
    jump:      { type: feasibility-jump }
    smaller:   { type: smaller-problems }
    random-variables:   { type: random-variables }
    adjacent-variables: { type: adjacent-variables }
    similar-values:     { type: similar-values }
    constraint-graph:   { type: constraint-graph }
    time-window:        { type: time-window }
    some-resources:     { type: some-resources }
    related-customers:  { type: related-customers }
    route-strings:      { type: route-strings }
    equivalences:    { type: equivalences }
    substitution:    { type: substitution }
    dual-fixing:     { type: dual-fixing }
    dominance:       { type: dominance }
    failed-literals: { type: failed-literals }
    at-most-ones:    { type: at-most-ones }
    relaxation:   { type: relaxation }
    lp-nearby:    { type: relaxed-neighbourhoods }
    lp-diving:    { type: diving }
    lp-branching: { type: pseudo-costs }
    cut-pool:           { type: cut-pool }
    implied-bound-cuts: { type: implied-bound-cuts }
    cover-cuts:         { type: cover-cuts }
    clique-cuts:        { type: clique-cuts }
    rounding-cuts:      { type: rounding-cuts }
    zero-half-cuts:     { type: zero-half-cuts }
    gomory-cuts:        { type: gomory-cuts }
    subtour-cuts:       { type: subtour-cuts }
  cut:
    - activity.chosen -> phases.orient
  wires:
    - constraints.posted -> thrift.posted
    - search.complete    -> thrift.choose
    - activity.chosen    -> relaxation.orient
    - activity.chosen    -> phases.orient
    - thrift.chosen      -> relaxation.orient
    - presolve.round -> equivalences.reduce
    - presolve.round -> substitution.reduce
    - presolve.round -> dual-fixing.reduce
    - presolve.round -> dominance.reduce
    - presolve.round -> failed-literals.reduce
    - presolve.round -> at-most-ones.reduce
    # Some turns work on the bound: they assume that the objective, or each of its terms, is as low as it can be.
    - constraints.posted -> cores.posted
    - queue.fixpoint     -> cores.narrow
    - search.solution    -> cores.solution
    - search.lead        -> cores.lead
    - cores.retreat      -> search.retreat
    - cores.free         -> activity.choose
    - search.solution    -> ascent.solution
    - search.lead        -> ascent.lead
    - ascent.retreat     -> search.retreat
    - ascent.free        -> activity.choose
    # Some runs solve a linear programme at each node, and branch by it.
    - constraints.posted -> relaxation.posted
    - queue.fixpoint     -> relaxation.narrow
    - search.solution    -> relaxation.solution
    - search.restarted   -> relaxation.restarted
    - search.choose      -> relaxation.choose
    - relaxation.turn    -> lp-nearby.turn
    - search.restarted   -> lp-nearby.restarted
    - relaxation.confine -> lp-nearby.confine
    - lp-nearby.restart     -> search.restart
    - relaxation.turn    -> lp-diving.turn
    - search.restarted   -> lp-diving.restarted
    - relaxation.branch  -> lp-diving.branch
    - lp-diving.restart     -> search.restart
    - relaxation.branch  -> lp-branching.branch
    - relaxation.solved  -> lp-branching.solved
    # Each family of cuts offers what it finds to the pool, which picks.
    - relaxation.separate -> implied-bound-cuts.separate
    - implied-bound-cuts.cut -> cut-pool.offer
    - relaxation.separate -> cover-cuts.separate
    - cover-cuts.cut -> cut-pool.offer
    - relaxation.separate -> clique-cuts.separate
    - clique-cuts.cut -> cut-pool.offer
    - relaxation.separate -> rounding-cuts.separate
    - rounding-cuts.cut -> cut-pool.offer
    - relaxation.separate -> zero-half-cuts.separate
    - zero-half-cuts.cut -> cut-pool.offer
    - relaxation.separate -> gomory-cuts.separate
    - gomory-cuts.cut -> cut-pool.offer
    - relaxation.separate -> subtour-cuts.separate
    - subtour-cuts.cut -> cut-pool.offer
    - constraints.posted -> subtour-cuts.posted
    - relaxation.select  -> cut-pool.select
    - cut-pool.cut       -> relaxation.add
    # Local searches take turns beside the tree, which completes what they propose.
    - search.settled  -> local.settled
    - search.solution -> local.solution
    - search.refused  -> local.refused
    - local.propose   -> search.propose
    - local.turn      -> routes.turn
    - local.turn      -> tabu.turn
    - local.turn      -> annealing.turn
    - local.turn      -> jump.turn
    - local.turn      -> smaller.turn
    - smaller.pick -> constraint-graph.pick
    - smaller.pick -> adjacent-variables.pick
    - smaller.pick -> time-window.pick
    - smaller.pick -> some-resources.pick
    # The others keep part of the best solution, or take turns between the model's search and conflicts.
    - search.solution  -> nearby.solution
    - search.restarted -> nearby.restarted
    - search.choose    -> nearby.choose
    - nearby.restart   -> search.restart
    - nearby.pick -> random-variables.pick
    - nearby.pick -> adjacent-variables.pick
    - nearby.pick -> similar-values.pick
    - nearby.pick -> constraint-graph.pick
    - nearby.pick -> related-customers.pick
    - nearby.pick -> route-strings.pick
    - search.restarted -> turns.restarted
    - learner.learned  -> turns.learned
    - search.choose    -> turns.choose
    - turns.free       -> activity.choose
parallel:
  wires:
    - learner.learned -> exchange.learned
    - exchange.nogood -> nogoods.add
    - exchange.root   -> search.root
    - exchange.better -> guide.adopt
    - exchange.better -> nearby.adopt
    - exchange.better -> local.adopt
    - exchange.better -> relaxation.adopt
    - relaxation.bounded -> exchange.learned
portfolio:
  # For proofs: conflicts alone steer it, and it restarts as soon as its nogoods get worse.
  conflicts:
    cut: [turns, restarts, nearby, relaxation, local]
    components:
      glucose: { type: quality-restarts }
    wires:
      - search.choose   -> activity.choose
      - learner.learned -> glucose.learned
      - glucose.restart -> search.restart
  # For better solutions.
  neighbourhoods:
    components:
      nearby: { share: 0.9 }
  # For models whose own search is good.
  model:
    components:
      turns:    { model-share: 1 }
      restarts: { type: geometric-restarts }
  # Long runs with a long memory, away from the best solution.
  steady:
    cut: [guide, nearby, relaxation, local]
    components:
      turns:    { model-share: 0 }
      activity: { decay: 0.99 }
      restarts: { scale: 1000 }
  # Branches on Booleans only, and leaves the integers to propagation.
  booleans:
    components:
      turns:    { model-share: 0 }
      activity: { widest: 1, decay: 0.9 }
      nearby:   { share: 0.5, failures: 1000 }
  # For the bound on a sum.
  cores:
    components:
      cores: { share: 0.7 }
  # As a SAT solver would: focused and stable modes, target phases, and nogoods shortened between restarts.
  clauses:
    cut: [nearby, relaxation, local, activity.chosen -> phases.orient]
    components:
      turns:    { model-share: 0 }
      phases:   { share: 1 }
      restarts: { scale: 500 }
      modes:    { type: modes }
      target:   { type: target-phases }
      vivifier: { type: vivifier }
    wires:
      - learner.learned    -> modes.learned
      - search.lead        -> modes.lead
      - modes.focused      -> activity.redo
      - activity.retreat   -> search.retreat
      - activity.chosen    -> modes.orient
      - modes.stable       -> target.orient
      - activity.chosen    -> phases.orient
      - queue.failed       -> target.failed
      - search.lead        -> vivifier.lead
      - vivifier.retreat   -> search.retreat
      - vivifier.shortened -> nogoods.add
      - vivifier.began     -> phases.pause
      - vivifier.ended     -> phases.resume
