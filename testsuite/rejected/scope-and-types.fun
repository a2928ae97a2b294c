int count = 0
bool done = 1

func int twice (int n): return n > 2 .

proc main ():
    int count2 = coutn + 1
    int count2 = 0
    twice(3)
    write(twice(1, 2))
    write(done)
    count = main
    break .
