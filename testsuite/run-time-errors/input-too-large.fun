proc main ():
    write(read()) .
