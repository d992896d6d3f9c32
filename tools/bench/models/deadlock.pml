/* The twin of deadlock.ccs. The deadlock is an invalid end state. */
bool taken[N];
active [N] proctype Phil() {
  do :: skip;
        atomic { !taken[_pid] -> taken[_pid] = true };
        atomic { !taken[(_pid+1)%N] -> taken[(_pid+1)%N] = true };
        taken[_pid] = false; taken[(_pid+1)%N] = false
  od
}
