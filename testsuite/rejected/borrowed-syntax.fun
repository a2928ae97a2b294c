proc main ():
    int x = -1
    write(x);
    if x <= 0: write(0) ..
