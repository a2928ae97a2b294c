proc down (int n):
  if n > 0:
    write(n)
    down(n - 1)
    n = n + 1
  .
.

proc main ():
  down(3)
.
