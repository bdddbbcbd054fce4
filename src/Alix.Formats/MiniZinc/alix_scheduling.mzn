predicate alix_disjunctive(array[int] of var int: starts, array[int] of var int: durations,
                           array[int] of var bool: present, int: strict);

predicate alix_cumulative(array[int] of var int: starts, array[int] of var int: durations, array[int] of var int: demands,
                          array[int] of var bool: present, var int: capacity);

predicate alix_diffn(array[int] of var int: x, array[int] of var int: y,
                     array[int] of var int: widths, array[int] of var int: heights, int: strict);

predicate alix_sequence(array[int] of var int: starts, array[int] of var int: durations, array[int] of var bool: present,
                        array[int] of int: families, array[int] of int: setups, array[int] of var int: next);

predicate alix_calendar(var int: start, var int: work, var int: elapsed, array[int] of var bool: present,
                        array[int] of int: from, array[int] of int: to, int: pauses);

predicate alix_reservoir(array[int] of var int: times, array[int] of var int: changes, array[int] of var bool: present,
                         int: initial, int: low, int: high);
