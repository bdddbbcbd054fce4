% What planners state, beyond MiniZinc's standard library: include "alix.mzn" in a model that Alix solves.
% A task runs from its start up to, but not including, its end. A start of type var opt int makes a task optional.
% These are for the root context: they cannot be negated or put under a condition.
include "alix_tasks.mzn";
include "alix_routes.mzn";
