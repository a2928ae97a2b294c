func int down (int n):
    int x = n + 1
    return down(x) + 1 .

proc main ():
    write(1)
    write(down(0)) .
