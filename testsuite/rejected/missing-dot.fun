proc main ():
    if true: write(1) .
