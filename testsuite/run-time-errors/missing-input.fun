proc main ():
    write(read())
    write(read()) .
