int g = 1
int fixed = 10
proc bump (): g = g + fixed .
proc indirect (): bump() .
proc main ():
    int before = g
    for i = 1 to 3:
        write(g)
        indirect() .
    write(g - before) .
