proc first ():
    int x = 1 +
    if x > 0: write(x) ..

proc second ()
    write(2) .

proc main ():
    whle true: write(3) . .
