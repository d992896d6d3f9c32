#pragma once

#include <string_view>

namespace ccs::programs {

/// The text of a component that is alike in every program.
struct Pattern {
    /// What the names of its processes start with.
    std::string_view stem;
    /// The parameter that has those who wait to be woken, if there is one.
    std::string_view waiting;
    /// `@` starts the name of a process and `$` that of a channel. For a cell of an array, both get
    /// its index.
    std::string_view text;
};

inline constexpr Pattern plain_variable{"Var_", "", R"(
    @(value) = $read!value.@(value) + $write?new.@(new);)"};

/// Writes may overlap, or a writer could be kept out for ever and seem to starve.
inline constexpr Pattern safe_variable{"Var_", "", R"(
    @(value, writers, garbage) =
        (if writers == 0 then $read!value.@(value, writers, garbage)
         else sum any in garbage: $read!any.@(value, writers, garbage))
        + $begin.@(value, writers + 1, garbage) + $write?new.@(new, writers - 1, garbage);)"};

inline constexpr Pattern counting_semaphore{"Semaphore_", "", R"(
    @(value) = if value > 0 then $wait.@(value - 1) + $signal.@(value + 1);)"};

inline constexpr Pattern binary_semaphore{"Semaphore_", "", R"(
    @(value) = if value > 0 then $wait.@(0) + $signal.@(1);)"};

/// A process that is no longer in the queue has been given what it waits for.
inline constexpr Pattern fifo_semaphore{"Semaphore_", "queue", R"(
    @(value, queue, binary) =
        (if value > 0 then $wait.@(value - 1, queue, binary) else $join?i.@(0, queue ++ [i], binary))
        + $signal.(if queue != [] then @(0, tail(queue), binary)
                   else @(if binary then 1 else value + 1, [], binary))
        + $resume?i when not i in queue.@(value, queue, binary);)"};

/// Those whose condition was false queue again, behind the others, once somebody has left.
inline constexpr Pattern region_lock{"Region_", "", R"(
    @(ready, blocked) =
        if ready == [] then $lock.@_held([], blocked)
        else ($resume?i when i == head(ready).@_held(tail(ready), blocked)
              + $join?i.@(ready ++ [i], blocked));
    @_held(ready, blocked) =
        $join?i.@_held(ready ++ [i], blocked) + $leave.@(ready ++ blocked, [])
        + $unmet?i.@(ready, blocked ++ [i]);)"};

/// Whoever is first in `urgent` has the monitor next: those who were signalled, then the signaller.
inline constexpr Pattern hoare_monitor{"Monitor_", "queues", R"(
    @(queues, urgent) =
        if urgent == [] then $lock.@_held(queues, [])
        else $resume?i when i == head(urgent).@_held(queues, tail(urgent));
    @_held(queues, urgent) =
        $unlock.@(queues, urgent) + $wait?(c, i).@(update(queues, c, queues[c] ++ [i]), urgent)
        + $signal?c when queues[c] == [].@_held(queues, urgent)
        + $look?c when queues[c] != [].@_held(queues, urgent)
        + $yield?(c, i) when queues[c] != [].
          @(update(queues, c, tail(queues[c])), [head(queues[c]), i] ++ urgent)
        + $broadcast?(c, i) when queues[c] != [].@(update(queues, c, []), queues[c] ++ [i] ++ urgent);)"};

/// Those who wait are kept sorted, since their order makes no difference.
inline constexpr Pattern mesa_monitor{"Monitor_", "waiting", R"(
    @(waiting) =
        $lock.@_held(waiting) + $resume?i when (forall ws in waiting: not i in ws).@_held(waiting);
    @_held(waiting) =
        $unlock.@(waiting)
        + $wait?(c, i).@(update(waiting, c, [w for w in waiting[c] if w < i] ++ [i]
                                            ++ [w for w in waiting[c] if w > i]))
        + $signal?c when waiting[c] == [].@_held(waiting)
        + $look?c when waiting[c] != [].@_held(waiting)
        + $broadcast?c when waiting[c] != [].@_held(update(waiting, c, []))
        + sum d in 0..len(waiting) - 1: sum i in waiting[d]: $yield?c when c == d.
          @_held(update(waiting, c, [w for w in waiting[c] if w != i]));)"};

inline constexpr Pattern start_giver{"Start_", "", R"(
    @(n, last) = '$start[n].if n < last then @(n + 1, last);)"};

}  // namespace ccs::programs
