int unread = 5
proc uncalled (): write(1) .
proc main ():
    int n = read()
    int dead = n * 12345
    unread = dead
    write(n) .
