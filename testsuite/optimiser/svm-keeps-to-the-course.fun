proc main ():
    int n = read()
    write(((n * 8) / 4) + (n / 7)) .
