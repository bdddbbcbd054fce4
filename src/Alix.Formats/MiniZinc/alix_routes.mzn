% Routes of a fleet, and circuits over arc literals. Models include "alix.mzn".
% Stops are numbered from 1. In a matrix, row and column 0 are the depot.
include "alix_globals.mzn";

/** The tours of a fleet as one circuit: the successor of each node. Nodes 1..\a stops are the stops, and node \a stops + v is the
    depot as vehicle v leaves it. A tour ends at any depot node. A stop in \a optional may be left out, and is then its own successor. */
function array[int] of var int: fleet_routes(int: stops, int: vehicles, set of int: optional) =
  assert(stops >= 0 /\ vehicles >= 1, "fleet_routes: it needs at least 0 stops and 1 vehicle, not \(stops) and \(vehicles)",
  assert(optional subset 1..stops, "fleet_routes: the optional stops must be within 1..\(stops)",
  let {
    array[1..stops + vehicles] of var 1..stops + vehicles: next;
    constraint alix_giant_tour(next, stops, optional);
  } in next));

/** The stop that follows each stop: 0 if the vehicle returns to the depot, and itself if it is left out. */
function array[int] of var int: route_successors(array[int] of var int: next, int: stops) =
  let { array[int] of int: place = alix_places(next, stops) } in [place[next[i]] | i in 1..stops];

/** The length of all tours. */
function var int: route_cost(array[int] of var int: next, int: stops, array[int, int] of int: distance) =
  route_cost(next, stops, distance, [0 | i in 1..stops], 0);

/** The length of all tours, plus the \a penalty of each stop that is left out, plus \a fixed for each vehicle that makes a tour. */
function var int: route_cost(array[int] of var int: next, int: stops, array[int, int] of int: distance,
                            array[int] of int: penalty, int: fixed) =
  assert(alix_is_matrix(distance, length(penalty)) /\ alix_is_for_stops(penalty, next, stops),
    "route_cost: distance must be indexed by 0..stops twice, and penalty by 1..stops",
  sum (i in index_set(next)) (
    alix_legs(next, distance, i, if i <= stops then 0 else fixed endif, if i <= stops then penalty[i] else 0 endif)[next[i]]));

/** The \a demand of the stops on each tour adds up to at most \a capacity. */
predicate route_capacity(array[int] of var int: next, int: stops, array[int] of int: demand, int: capacity) =
  assert(alix_is_for_stops(demand, next, stops), "route_capacity: demand must be indexed by 1..stops") /\
  assert(min([capacity] ++ demand) >= 0, "route_capacity: a demand or the capacity is negative") /\
  if capacity >= sum(demand) then true else let { array[index_set(next)] of var 0..capacity: before } in
    forall (i in index_set(demand)) (if demand[i] <= capacity then before[i] + demand[i] <= capacity else next[i] = i endif) /\
    forall (i in index_set(next)) (alix_load_after(next, demand, before, i) <= before[next[i]])
  endif;

/** For each stop, the sum of the \a demand on its tour up to and including it; 0 if it is left out. */
function array[int] of var int: route_loads(array[int] of var int: next, int: stops, array[int] of int: demand) =
  assert(alix_is_for_stops(demand, next, stops), "route_loads: demand must be indexed by 1..stops",
  assert(min([0] ++ demand) >= 0, "route_loads: a demand is negative",
  let {
    array[index_set(next)] of var 0..sum(demand): before;
    constraint forall (i in index_set(next)) (alix_load_after(next, demand, before, i) = before[next[i]] /\ (next[i] = i -> before[i] = 0));
  } in [alix_load_after(next, demand, before, i) | i in index_set(demand)]));

/** When service begins at each stop, from its \a earliest to its \a latest time. A vehicle leaves the depot no earlier than
    \a opening, stays \a service at a stop, may wait, and is back by \a closing. The time of a stop that is left out means nothing. */
function array[int] of var int: route_arrivals(array[int] of var int: next, int: stops, array[int, int] of int: travel,
                                               array[int] of int: service,
                                               array[int] of int: earliest, array[int] of int: latest, int: opening, int: closing) =
  assert(alix_is_matrix(travel, length(service)) /\ alix_is_for_stops(service, next, stops)
      /\ index_set(earliest) = index_set(service) /\ index_set(latest) = index_set(service),
    "route_arrivals: travel must be indexed by 0..stops twice, and service, earliest and latest by 1..stops",
  assert(opening <= closing /\ forall (i in index_set(service)) (earliest[i] <= latest[i]), "route_arrivals: a window ends before it begins",
  assert(min(array1d(travel) ++ service) >= 0, "route_arrivals: a travel or service time is negative",
  let {
    array[index_set(next)] of var opening..closing: begin;
    constraint forall (i in 1..stops) (
      if earliest[i] <= closing /\ latest[i] >= opening then begin[i] in earliest[i]..latest[i] else next[i] = i endif);
    constraint forall (i in index_set(next)) (
      if i <= stops then begin[i] + alix_legs(next, travel, i, service[i], 0)[next[i]]
      else opening + alix_legs(next, travel, i, 0, 0)[next[i]] endif <= begin[next[i]]);
  } in [begin[i] | i in 1..stops])));

/** The vehicle that visits each stop, from 1; 0 if it is left out. */
function array[int] of var int: route_vehicles(array[int] of var int: next, int: stops) =
  let {
    array[1..stops] of var 0..length(next) - stops: vehicle;
    array[int] of var int: of_node = vehicle ++ [v | v in 1..length(next) - stops];
    constraint forall (i in index_set(next)) (next[i] > stops \/ of_node[next[i]] = of_node[i]);
    constraint forall (i in 1..stops) (vehicle[i] = 0 <-> next[i] = i);
  } in vehicle;

/** The arcs from \a tail[k] to \a head[k] for which \a taken[k] holds form one circuit. It passes every node that an arc names,
    except those whose arc to themselves is taken. All of them may be left out. */
predicate arc_circuit(array[int] of int: tail, array[int] of int: head, array[int] of var bool: taken) =
  assert(index_set(tail) = index_set(head) /\ index_set(tail) = index_set(taken), "arc_circuit: tail, head and taken must have the same index set") /\
  if length(tail) = 0 then true else let {
    set of int: named = array2set(array1d(tail) ++ array1d(head));
    array[int] of int: number = alix_numbers(named);
    array[1..card(named)] of var 1..card(named): next;
  } in alix_link_arcs([number[x] | x in tail], [number[x] | x in head], array1d(taken), next, card(named)) /\
    if exists (k in index_set(tail)) (tail[k] = head[k]) then alix_subcircuit(next, 1) else alix_circuit(next, 1) endif
  endif;

/** The arcs that are \a taken form any number of tours from node 0 and back. Every other node that an arc names is on exactly one
    of them, unless its arc to itself is taken. */
predicate multiple_circuit(array[int] of int: tail, array[int] of int: head, array[int] of var bool: taken) =
  multiple_circuit(tail, head, taken, max(1, length(tail)));

/** As above, with at most \a most tours. A low limit also makes the model smaller. */
predicate multiple_circuit(array[int] of int: tail, array[int] of int: head, array[int] of var bool: taken, int: most) =
  assert(index_set(tail) = index_set(head) /\ index_set(tail) = index_set(taken),
    "multiple_circuit: tail, head and taken must have the same index set") /\
  assert(forall (k in index_set(tail)) (tail[k] != 0 \/ head[k] != 0), "multiple_circuit: there is an arc from the depot, node 0, to itself") /\
  assert(most >= 1, "multiple_circuit: it must allow at least 1 route, not \(most)") /\
  if length(tail) = 0 then true else let {
    set of int: named = array2set(array1d(tail) ++ array1d(head)) diff {0};
    int: stops = card(named);
    array[int] of int: number = alix_numbers(named);
    array[int] of int: from = [if x = 0 then stops + 1 else number[x] endif | x in tail];
    array[int] of int: to = [if x = 0 then stops + 1 else number[x] endif | x in head];
    array[int] of var bool: is_taken = array1d(taken);
    array[int] of int: leaving = [k | k in index_set(from) where from[k] > stops];
    set of int: firsts = {to[k] | k in leaving};
    set of int: COPY = stops + 1..stops + max(1, min(most, card(firsts)));
    array[1..max(COPY)] of var 1..max(COPY): next;
  } in alix_link_arcs(from, to, is_taken, next, stops) /\
    forall (c in COPY) (next[c] in firsts union COPY) /\
    forall (j in firsts) (sum (k in leaving where to[k] = j) (is_taken[k]) = sum (c in COPY) (next[c] = j)) /\
    % The copies are alike, so the search would otherwise try each way of giving them too many tours.
    (most >= card(firsts) \/ sum (k in leaving) (is_taken[k]) <= most) /\
    alix_giant_tour(next, stops, {from[k] | k in index_set(from) where from[k] = to[k]})
  endif;

% A lone depot node is its own successor where every stop is left out.
predicate alix_giant_tour(array[int] of var int: next, int: stops, set of int: optional) =
  let { bool: is_lone = length(next) = stops + 1 } in
  forall (i in index_set(next) where not (i in optional) /\ (i <= stops \/ not is_lone)) (next[i] in index_set(next) diff {i}) /\
  if card(optional) = 0 /\ length(next) > 1 then alix_circuit(next, 1) else
    alix_subcircuit(next, 1) /\ forall (i in 1..stops where is_lone) (next[i] = i \/ next[stops + 1] != stops + 1)
  endif;

% Ties the arcs that leave the stops to their successors. The head stops + 1 stands for every depot node.
predicate alix_link_arcs(array[int] of int: from, array[int] of int: to, array[int] of var bool: taken, array[int] of var int: next, int: stops) =
  let {
    % Sorting brings together the arcs from one node, and among those the parallel ones.
    array[int] of int: leaving = [k | k in index_set(from) where from[k] <= stops];
    array[int] of int: arcs = sort_by(leaving, [from[k] * (stops + 2) + to[k] | k in leaving]);
    array[int] of int: fans = alix_runs([from[k] | k in arcs]);
    array[int] of int: pairs = alix_runs([from[k] * (stops + 2) + to[k] | k in arcs]);
  } in length(fans) = stops + 1 /\
    forall (i in 1..length(fans) - 1) (let { set of int: heads = {to[arcs[p]] | p in fans[i]..fans[i + 1] - 1} } in
      next[from[arcs[fans[i]]]] in heads union if stops + 1 in heads then stops + 1..length(next) else {} endif) /\
    forall (r in 1..length(pairs) - 1) (let {
      int: k = arcs[pairs[r]];
      var bool: follows = if to[k] > stops then next[from[k]] > stops else next[from[k]] = to[k] endif;
    } in if pairs[r + 1] = pairs[r] + 1 then taken[k] <-> follows
      else sum (p in pairs[r]..pairs[r + 1] - 1) (taken[arcs[p]]) = bool2int(follows) endif);

% Where each run of equal keys begins, and then one past the end.
function array[int] of int: alix_runs(array[int] of int: keys) =
  [p | p in index_set(keys) where if p = 1 then true else keys[p] != keys[p - 1] endif] ++ [length(keys) + 1];

% The rank of each node in a set.
function array[int] of int: alix_numbers(set of int: named) =
  array1d(min(named)..max(named), [card(named intersect min(named)..x) | x in min(named)..max(named)]);

function array[int] of int: alix_places(array[int] of var int: next, int: stops) = [if i <= stops then i else 0 endif | i in index_set(next)];

% What going from a node to each other takes. A vehicle that stays at home takes nothing.
function array[int] of int: alix_legs(array[int] of var int: next, array[int, int] of int: matrix, int: node, int: extra, int: if_self) =
  let { array[int] of int: place = alix_places(next, max(index_set_1of2(matrix))) } in
  [if j = node then if_self elseif place[node] = 0 /\ place[j] = 0 then 0 else matrix[place[node], place[j]] + extra endif | j in index_set(next)];

% A stop that is left out is its own successor, so it must add nothing.
function var int: alix_load_after(array[int] of var int: next, array[int] of int: demand, array[int] of var int: before, int: node) =
  if node > length(demand) then 0
  elseif node in dom(next[node]) then before[node] + [if j = node then 0 else demand[node] endif | j in index_set(next)][next[node]]
  else before[node] + demand[node] endif;

test alix_is_matrix(array[int, int] of int: matrix, int: stops) = index_set_1of2(matrix) = 0..stops /\ index_set_2of2(matrix) = 0..stops;

test alix_is_for_stops(array[int] of int: values, array[int] of var int: next, int: stops) =
  index_set(values) = 1..stops /\ stops < length(next);
