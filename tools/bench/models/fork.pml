/* The twin of fork.ccs. */
byte room = N; bool locked;
proctype Handler() { atomic { !locked -> locked = true }; skip; skip; locked = false; skip; skip; room++ }
active proctype Server() { do :: atomic { room > 0 -> room-- }; _nr_pr <= N -> run Handler() od }
