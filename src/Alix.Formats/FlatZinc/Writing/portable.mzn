% Each kind of constraint in terms of MiniZinc's standard library. A model that is saved as MiniZinc gets those that it uses.
predicate saved_abs(var int: x, var int: z) = z = abs(x);
predicate saved_times(var int: x, var int: y, var int: z) = z = x * y;
predicate saved_divide(var int: x, var int: y, var int: z) = z = x div y;
predicate saved_modulo(var int: x, var int: y, var int: z) = z = x mod y;
predicate saved_power(var int: x, int: y, var int: z) = z = product([1] ++ [x | k in 1..y]);
predicate saved_maximum(array [int] of var int: xs, var int: z) = z = max(xs);
predicate saved_xor(array [int] of var bool: atoms) = sum(atoms) mod 2 = 1;
predicate saved_element(var int: i, array [int] of int: items, var int: z) = z = items[i + 1];
predicate saved_element_var(var int: i, array [int] of var int: items, var int: z) = z = items[i + 1];
predicate saved_element_2d(var int: r, var int: c, array [int] of var int: items, int: columns, var int: z, int: r0, int: c0) =
  z = array2d(r0..r0 + length(items) div columns - 1, c0..c0 + columns - 1, items)[r, c];
predicate saved_all_different(array [int] of var int: xs) = all_different(xs);
predicate saved_all_different_except(array [int] of var int: xs, set of int: s) =
  forall (i, j in index_set(xs) where i < j) (xs[i] != xs[j] \/ xs[i] in s);
predicate saved_among(array [int] of var int: xs, set of int: s, var int: n) = n = sum (x in xs) (x in s);
predicate saved_count(array [int] of var int: xs, var int: v, var int: n) = n = sum (x in xs) (x = v);
predicate saved_nvalue(array [int] of var int: xs, var int: n) =
  n = sum (i in index_set(xs)) (forall (j in 1..i - 1) (xs[j] != xs[i]));
predicate saved_arg_max(array [int] of var int: xs, var int: i, int: first) = i = arg_max(xs) - 1 + first;
predicate saved_arg_min(array [int] of var int: xs, var int: i, int: first) = i = arg_min(xs) - 1 + first;
predicate saved_bin_packing_load(array [int] of var int: loads, array [int] of var int: bins, array [int] of int: weights, int: first) =
  forall (b in bins) (b in first..first + length(loads) - 1) /\
  forall (k in index_set(loads)) (loads[k] = sum (i in index_set(bins)) (weights[i] * (bins[i] = k - 1 + first)));
predicate saved_circuit(array [int] of var int: next, int: first) =
  length(next) = 0 \/ circuit([x - first + 1 | x in next]);
predicate saved_subcircuit(array [int] of var int: next, int: first) =
  length(next) = 0 \/ subcircuit([x - first + 1 | x in next]);
predicate saved_cumulative(array [int] of var int: s, array [int] of var int: d, array [int] of var int: r, array [int] of var bool: present, var int: capacity) =
  forall (i in index_set(s)) (d[i] >= 0 /\ r[i] >= 0 /\ capacity >= 0) /\
  cumulative(s, [max(0, x) | x in d], [max(0, r[i]) * present[i] | i in index_set(s)], capacity);
predicate saved_disjunctive(array [int] of var int: s, array [int] of var int: d, array [int] of var bool: present, int: strict) =
  forall (x in d) (x >= 0) /\ forall (i, j in index_set(s) where i < j) (
  not present[i] \/ not present[j] \/ (strict = 0 /\ (d[i] = 0 \/ d[j] = 0)) \/ s[i] + d[i] <= s[j] \/ s[j] + d[j] <= s[i]);
predicate saved_diffn(array [int] of var int: x, array [int] of var int: y, array [int] of var int: w, array [int] of var int: h, int: strict) =
  if strict = 1 then diffn(x, y, w, h) else diffn_nonstrict(x, y, w, h) endif;
predicate saved_global_cardinality(array [int] of var int: xs, array [int] of int: cover, array [int] of var int: counts) =
  forall (k in index_set(cover)) (counts[k] = sum (x in xs) (x = cover[k]));
predicate saved_global_cardinality_range(array [int] of var int: xs, array [int] of int: cover, array [int] of int: lows, array [int] of int: highs) =
  forall (k in index_set(cover)) (sum (x in xs) (x = cover[k]) in lows[k]..highs[k]);
predicate saved_inverse(array [int] of var int: f, int: f0, array [int] of var int: g, int: g0) =
  inverse([x - g0 + 1 | x in f], [x - f0 + 1 | x in g]);
predicate saved_lex_less(array [int] of var int: xs, array [int] of var int: ys) = lex_less(xs, ys);
predicate saved_lex_less_equal(array [int] of var int: xs, array [int] of var int: ys) = lex_lesseq(xs, ys);
predicate saved_table(array [int] of var int: xs, array [int] of int: rows) =
  let { var 0..length(rows) div length(xs): r } in r > 0 /\ forall (i in index_set(xs)) (xs[i] = rows[(r - 1) * length(xs) + i]);
predicate saved_negative_table(array [int] of var int: xs, array [int] of int: rows) =
  forall (r in 0..length(rows) div length(xs) - 1) (exists (i in index_set(xs)) (xs[i] != rows[r * length(xs) + i]));
predicate saved_regular(array [int] of var int: xs, array [int] of int: steps, int: start, set of int: accepting) =
  let {
  array [0..length(xs)] of var {start} union {steps[3 * k] | k in 1..length(steps) div 3}: state } in
  state[0] = start /\ state[length(xs)] in accepting /\ forall (i in index_set(xs)) (exists (k in 1..length(steps) div 3) (
  state[i - 1] = steps[3 * k - 2] /\ xs[i] = steps[3 * k - 1] /\ state[i] = steps[3 * k]));
predicate saved_tally(array [int] of var bool: atoms, array [int] of int: weights, var int: n) =
  n = sum (i in index_set(atoms)) (weights[i] * atoms[i]);
predicate saved_value_precede(int: s, int: t, array [int] of var int: xs) =
  forall (i in index_set(xs)) (xs[i] = t -> exists (j in 1..i - 1) (xs[j] = s));
predicate saved_value_precede_chain(array [int] of int: values, array [int] of var int: xs) =
  forall (k in 2..length(values), i in index_set(xs)) (xs[i] = values[k] -> exists (j in 1..i - 1) (xs[j] = values[k - 1]));
predicate saved_sequence(array [int] of var int: s, array [int] of var int: d, array [int] of var bool: present,
  array [int] of int: families, array [int] of int: setups, array [int] of var int: given) =
  let { int: n = length(s); int: side = round(sqrt(length(setups)));
  array [1..n + 1] of var 0..n: next; array [1..n] of var 0..n: place } in
  forall (i in index_set(given)) (next[i] = given[i]) /\ forall (x in d) (x >= 0) /\
  forall (i, j in 1..n + 1 where i < j) (next[i] != next[j]) /\
  forall (i in 1..n) ((present[i] <-> next[i] != i - 1) /\ (present[i] <-> place[i] > 0) /\ (next[n + 1] = i - 1 -> place[i] = 1)) /\
  forall (i, j in 1..n where i != j) (next[i] = j - 1 ->
  place[j] = place[i] + 1 /\ s[i] + d[i] + setups[families[i] * side + families[j] + 1] <= s[j]);
predicate saved_calendar(var int: s, var int: work, var int: span, array [int] of var bool: present,
  array [int] of int: from, array [int] of int: to, int: pauses) =
  present[1] -> work >= 0 /\ if pauses = 0 then
  span = work /\ forall (k in index_set(from)) (work = 0 \/ s + work <= from[k] \/ s >= to[k]) else
  forall (k in index_set(from)) (work = 0 \/ ((s < from[k] \/ s >= to[k]) /\ (s + span <= from[k] \/ s + span > to[k]))) /\
  (work = 0 -> span = 0) /\ span >= 0 /\
  span = work + sum (k in index_set(from) where from[k] > lb(s) /\ to[k] < ub(s) + ub(span)) ((to[k] - from[k]) * (s < from[k] /\ to[k] < s + span)) endif;
predicate saved_reservoir(array [int] of var int: times, array [int] of var int: changes, array [int] of var bool: present, int: initial, int: low, int: high) =
  initial in low..high /\ forall (i in index_set(times)) (
  initial + sum (j in index_set(times)) (changes[j] * (present[j] /\ times[j] <= times[i])) in low..high);
