/* The twin of scheduler.ccs, with a process for each cycler so that SPIN may reduce. */
chan go[N] = [0] of {bit};
active [N] proctype Cycler() {
  if :: _pid == 0 -> goto ready :: else fi;
idle: go[_pid]?0;
ready: skip;
  if :: skip; go[(_pid+1)%N]!0 :: go[(_pid+1)%N]!0; skip fi;
  goto idle
}
