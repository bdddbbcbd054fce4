% Set-ups, calendars, levels and spans. Models include "alix.mzn".
include "alix_scheduling.mzn";

/** The present tasks run one after another. Each starts no earlier than the end of the one directly before it, plus
    \a setup[\a family of that one, its own \a family]. The set-ups need not obey the triangle inequality. */
predicate setup_sequence(array[int] of var opt int: start, array[int] of var int: duration,
                         array[int] of int: family, array[int, int] of int: setup) =
  alix_setup_sequence(start, duration, family, setup, []);

/** As above, with successors. \a next[i] is the index of the task that directly follows i: one more than the last index if i is
    last, and i if it is absent. \a first is the index of the first task, or one more than the last index if none is present. */
predicate setup_sequence(array[int] of var opt int: start, array[int] of var int: duration,
                         array[int] of int: family, array[int, int] of int: setup, array[int] of var int: next, var int: first) =
  let { int: base = if length(start) = 0 then 1 else min(index_set(start)) endif } in
  assert(index_set(next) = index_set(start), "setup_sequence: next and start must have the same index set",
    alix_setup_sequence(start, duration, family, setup, [x - base | x in next] ++ [first - base]));

/** The sum of \a cost[\a family[i], \a family[j]] over each task i and its direct successor j, for the \a next of a setup_sequence. */
function var int: setup_cost(array[int] of var int: next, array[int] of int: family, array[int, int] of int: cost) =
  assert(index_set(next) = index_set(family), "setup_cost: next and family must have the same index set",
    sum (i in index_set(next)) (
      ([if j = i then 0 else cost[family[i], family[j]] endif | j in index_set(next)] ++ [0])[next[i] - min(index_set(next)) + 1]));

/** No present task runs during a break [\a from[k], \a to[k]). The breaks are sorted and disjoint. A task of duration 0 may lie anywhere. */
predicate avoid_breaks(array[int] of var opt int: start, array[int] of var int: duration, array[int] of int: from, array[int] of int: to) =
  assert(index_set(start) = index_set(duration), "avoid_breaks: start and duration must have the same index set",
    forall (i in index_set(start)) (
      alix_calendar(deopt(start[i]), duration[i], duration[i], [occurs(start[i])], array1d(from), array1d(to), 0)));

/** A present task rests over the breaks [\a from[k], \a to[k]), which are sorted and disjoint. It does not start in one, unless it
    has no \a work, and its \a duration is the least time that holds its work outside them. The duration of an absent task is its work. */
predicate pause_over_breaks(var opt int: start, var int: work, var int: duration, array[int] of int: from, array[int] of int: to) =
  alix_calendar(deopt(start), work, duration, [occurs(start)], array1d(from), array1d(to), 1) /\ (absent(start) -> duration = work);

/** At no time do the present tasks demand more than there is: \a level[k] during [\a from[k], \a to[k]), and \a capacity at all other
    times. The periods are sorted and disjoint. */
predicate cumulative_over_time(array[int] of var opt int: start, array[int] of var int: duration, array[int] of var int: demand,
                               int: capacity, array[int] of int: from, array[int] of int: to, array[int] of int: level) =
  assert(index_set(start) = index_set(duration) /\ index_set(start) = index_set(demand),
    "cumulative_over_time: start, duration and demand must have the same index set") /\
  assert(index_set(from) = index_set(to) /\ index_set(from) = index_set(level),
    "cumulative_over_time: from, to and level must have the same index set") /\
  assert(forall (k in index_set(from)) (from[k] <= to[k] /\ (k = min(index_set(from)) \/ to[k - 1] <= from[k])),
    "cumulative_over_time: the periods must be sorted and disjoint") /\
  assert(min([capacity] ++ array1d(level)) >= 0, "cumulative_over_time: a capacity is negative") /\
  if length(start) = 0 then true else let {
    % The resource has its greatest capacity throughout, and fixed tasks take up what is missing.
    int: peak = max([capacity] ++ array1d(level));
    array[int] of var int: begins = [deopt(x) | x in start];
    bool: is_bounded = forall (i in index_set(start)) (has_bounds(deopt(start[i])) /\ has_bounds(duration[i]));
    int: far = 1000000000000000;
    array[int] of int: gap_from = [if is_bounded then lb_array(begins) else -far endif] ++ array1d(to);
    array[int] of int: gap_to = array1d(from) ++ [if is_bounded then ub_array(begins) + ub_array(duration) else 2 * far endif];
    array[int] of int: step_from = array1d(from) ++ gap_from;
    array[int] of int: step_to = array1d(to) ++ gap_to;
    array[int] of int: step_level = array1d(level) ++ [capacity | k in index_set(gap_from)];
    array[int] of int: lacking = [k | k in index_set(step_from) where step_from[k] < step_to[k] /\ step_level[k] < peak];
  } in alix_cumulative(
    begins ++ [step_from[k] | k in lacking], array1d(duration) ++ [step_to[k] - step_from[k] | k in lacking],
    array1d(demand) ++ [peak - step_level[k] | k in lacking], [occurs(x) | x in start] ++ [true | k in lacking], peak)
  endif;

/** A level that begins at \a initial, and moves by \a change[i] at each \a time[i] that occurs, stays within \a low..\a high.
    Events at one time count together. */
predicate reservoir(array[int] of var opt int: time, array[int] of var int: change, int: initial, int: low, int: high) =
  assert(index_set(time) = index_set(change), "reservoir: time and change must have the same index set") /\
  assert(initial in low..high, "reservoir: the initial level \(initial) is not from \(low) to \(high)") /\
  alix_reservoir([deopt(x) | x in time], array1d(change), [occurs(x) | x in time], initial, low, high);

/** Where a task is present, its \a duration is not negative and leads from its \a start to its \a end. */
predicate task_interval(var opt int: start, var int: duration, var int: end) =
  occurs(start) -> duration >= 0 /\ deopt(start) + duration = end;

/** The start of a task, or \a otherwise if it is absent. */
function var int: start_or(var opt int: start, var int: otherwise) = if occurs(start) then deopt(start) else otherwise endif;

/** The end of a task, or \a otherwise if it is absent. */
function var int: end_or(var opt int: start, var int: duration, var int: otherwise) =
  if occurs(start) then deopt(start) + duration else otherwise endif;

/** A task is present exactly where one of its parts is, and then starts with the first present part and ends with the last.
    The parts need bounds. */
predicate task_span(var opt int: start, var int: duration, array[int] of var opt int: part_start, array[int] of var int: part_duration) =
  assert(index_set(part_start) = index_set(part_duration), "task_span: part_start and part_duration must have the same index set") /\
  (occurs(start) <-> exists (x in part_start) (occurs(x))) /\
  if length(part_start) = 0 then true else let {
    % An absent part counts as starting last and ending first, so that it decides nothing.
    array[int] of var int: begins = [deopt(x) | x in part_start];
    var int: first = min (x in part_start) (start_or(x, ub_array(begins)));
    var int: last = max (i in index_set(part_start)) (end_or(part_start[i], part_duration[i], lb_array(begins) + lb_array(part_duration)));
  } in occurs(start) -> deopt(start) = first /\ deopt(start) + duration = last
  endif;

predicate alix_setup_sequence(array[int] of var opt int: start, array[int] of var int: duration,
                              array[int] of int: family, array[int, int] of int: setup, array[int] of var int: next) =
  assert(index_set(start) = index_set(duration) /\ index_set(start) = index_set(family),
    "setup_sequence: start, duration and family must have the same index set") /\
  assert(index_set_1of2(setup) = index_set_2of2(setup), "setup_sequence: the rows and columns of setup must have the same index set") /\
  forall (i in index_set(family)) (
    assert(family[i] in index_set_1of2(setup), "setup_sequence: task \(i) is of family \(family[i]), for which setup has no row")) /\
  alix_sequence([deopt(x) | x in start], array1d(duration), [occurs(x) | x in start],
    [f - min(index_set_1of2(setup)) | f in family], array1d(setup), next);
