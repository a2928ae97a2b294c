func int twice (int n): return n + n .
proc main (): write(twice(50)) .
