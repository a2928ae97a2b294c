int size = 11
proc main (): write(size * 7) .
