/* The twin of german.ccs. */
mtype = {reqS, reqE, inv, gntS, gntE};
chan request[N] = [1] of {mtype};
chan tell[N] = [1] of {mtype};
chan ack[N] = [1] of {bit};
byte readers, writers;
active [N] proctype Cache() {
  byte line; /* invalid, shared, exclusive */
  do :: atomic { line == 0 && empty(request[_pid]) -> request[_pid]!reqS }
     :: atomic { line != 2 && empty(request[_pid]) -> request[_pid]!reqE }
     :: tell[_pid]?inv -> atomic { readers = readers - (line == 1); writers = writers - (line == 2); line = 0 }; ack[_pid]!0
     :: tell[_pid]?gntS -> atomic { readers = readers + (line == 0); line = 1; assert(writers == 0) }
     :: tell[_pid]?gntE -> atomic { readers = readers - (line == 1); writers = writers + (line != 2); line = 2;
                                    assert(writers == 1 && readers == 0) }
  od
}
active proctype Home() {
  byte sharers, todo, c, i; bool owned; mtype r;
  do :: atomic { do :: i < N - 1 -> i++ :: break od;
        if :: r == 0 && nempty(request[i]) -> request[i]?r; c = i; todo = sharers
           :: r != 0 && (todo >> i) & 1 && (r == reqE || owned) && empty(tell[i]) -> tell[i]!inv; todo = todo & ~(1 << i)
           :: r != 0 && nempty(ack[i]) -> ack[i]?0; sharers = sharers & ~(1 << i); owned = false
           :: r == reqS && !owned && empty(tell[c]) -> tell[c]!gntS; sharers = sharers | (1 << c); r = 0; c = 0; todo = 0
           :: r == reqE && !owned && sharers == 0 && empty(tell[c]) -> tell[c]!gntE; sharers = 1 << c; owned = true; r = 0; c = 0; todo = 0
           :: true
        fi; i = 0 }
  od
}
