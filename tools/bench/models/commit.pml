/* The twin of commit.ccs. */
chan vote[N] = [1] of {bool};
chan tell[N] = [1] of {bool};
bool committed, aborted;
active [N] proctype Participant() {
  bool c;
  if :: vote[_pid]!true; tell[_pid]?c :: vote[_pid]!false fi;
  atomic { if :: c -> committed = true :: else -> aborted = true fi; assert(!(committed && aborted)) }
}
active proctype Coordinator() {
  bool ok = true, v; byte heard, i;
  do :: heard == N -> break
     :: atomic { heard < N -> do :: i < N - 1 -> i++ :: break od;
                 if :: vote[i]?[v] -> vote[i]?v; ok = ok && v; heard++ :: else fi; i = 0; v = 0 }
  od;
  do :: i < N -> tell[i]!ok; i++ :: else -> break od
}
